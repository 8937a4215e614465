"""A command loads only what it needs."""

import os
import pkgutil
import subprocess
import sys
from importlib.metadata import version

import typer

from lexweave.cli import commands
from lexweave.cli.app import create_app

LIST_MODULES = """
import atexit, sys
atexit.register(lambda: print(*sys.modules, file=sys.stderr))
from lexweave.cli.main import main
main()
"""
HEAVY = {"numpy", "networkx", "lexweave.align.learned.aligner"}


def loaded_by(*arguments):
    ended = subprocess.run([sys.executable, "-c", LIST_MODULES, *arguments], capture_output=True, text=True)
    return set(ended.stderr.split())


def names(app):
    return set(typer.main.get_command(app).commands)


def test_help_loads_neither_the_driver_nor_the_aligner():
    loaded = loaded_by("--help")
    assert "lexweave.cli.commands.build" in loaded
    assert not loaded & {"neo4j", *HEAVY}


def test_lookup_loads_no_aligner_and_no_other_topic(store_environment):
    loaded = loaded_by("lookup", "bank")
    assert "neo4j" in loaded
    assert not loaded & {"lexweave.cli.commands.build", *HEAVY - {"numpy"}}


def test_the_table_of_commands_is_whole():
    listed = {name: module for panel in commands.COMMANDS.values() for name, module in panel.items()}
    assert set(listed.values()) == {module.name for module in pkgutil.iter_modules(commands.__path__)}
    assert names(create_app()) == set(listed)
    assert [name for name in listed if name not in names(create_app(name))] == []


def run(*arguments, **environment):
    command = [sys.executable, "-m", "lexweave", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", env=os.environ | environment).stdout


def test_the_version():
    assert run("--version") == f"lexweave {version('lexweave')}\n"


def test_help_opens_with_five_commands_and_shows_switches_bare():
    first_panel = run("--help", COLUMNS="200").split("╭")[1].splitlines()
    assert "Start here" in first_panel[0]
    assert [line.split()[1] for line in first_panel[1:-1]] == list(commands.COMMANDS["Start here"])
    assert len(commands.COMMANDS["Start here"]) == 5
    assert "bool" not in run("export", "jsonl", "--help").lower()


def test_tab_completes_commands_and_flags():
    for typed, wanted in (("lexweave conco", "concordance"), ("lexweave concepts --min-s", "--min-score")):
        place = str(typed.count(" "))
        assert run(_LEXWEAVE_COMPLETE="complete_bash", COMP_WORDS=typed, COMP_CWORD=place).split() == [wanted]
