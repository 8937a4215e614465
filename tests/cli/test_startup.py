"""A command loads only what it needs."""

import pkgutil
import subprocess
import sys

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
