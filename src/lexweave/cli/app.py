"""Gathers the commands, and arranges `--help`."""

from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from lexweave.cli.commands import COMMANDS
from lexweave.cli.console import printing_harmlessly
from lexweave.cli.options import StoreOption, UriOption, remember_location

_MODULES = {name: module for panel in COMMANDS.values() for name, module in panel.items()}
_EPILOG = (
    "lexweave COMMAND --help explains a command. --store FOLDER or --uri URI may stand before it or after it."
    "\n\n--version prints the version. --install-completion makes Tab complete commands and flags in your "
    "shell, and --show-completion prints that script."
)


def create_app(command: str = "") -> typer.Typer:
    """Has only the module of `command`, if that is a known one."""
    app = typer.Typer(
        cls=_Commands,
        help="A multilingual lexicon and termbase, built from translations.",
        epilog=_EPILOG,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
    )
    app.callback()(_before_the_command)
    for module in [_MODULES[command]] if command in _MODULES else dict.fromkeys(_MODULES.values()):
        app.add_typer(import_module(f"lexweave.cli.commands.{module}").app)
    return app


class _Commands(TyperGroup):
    """Lists the commands as the table does."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        for panel, names in COMMANDS.items():
            for name in names:
                if name in self.commands:
                    self.commands[name] = self.commands.pop(name)
                    vars(self.commands[name])["rich_help_panel"] = panel
        _show_switches_bare(self)
        _guard_output(self)

    def format_help(self, ctx: Any, formatter: Any) -> None:
        # Typer would put the options before the commands; the epilog has them.
        for parameter in self.get_params(ctx):
            vars(parameter)["hidden"] = True
        super().format_help(ctx, formatter)


def _show_switches_bare(command: Any) -> None:
    """Typer would write `<bool>` after each, as if it took a value."""
    for parameter in command.get_params(command.context_class(command)):
        if getattr(parameter, "is_flag", False):
            parameter.metavar = ""
    for child in getattr(command, "commands", {}).values():
        _show_switches_bare(child)


def _guard_output(command: Any) -> None:
    """Only around the command's own work, since `--help` has colours."""
    if command.callback:
        command.callback = printing_harmlessly()(command.callback)
    for child in getattr(command, "commands", {}).values():
        _guard_output(child)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"lexweave {version('lexweave')}")
        raise typer.Exit


def _before_the_command(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
    store: StoreOption = None,
    uri: UriOption = None,
) -> None:
    remember_location(store, uri)
