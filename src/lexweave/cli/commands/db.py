"""`lexweave db`: the private Neo4j of a store folder."""

import logging
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.console import print_json_lines
from lexweave.cli.options import JsonOption, StoreOption, UriOption, store_location, with_store
from lexweave.errors import StoreError

if TYPE_CHECKING:
    from lexweave.api.store import Store
    from lexweave.server.private import PrivateServer

log = logging.getLogger(__name__)

app = typer.Typer()
db_app = typer.Typer(help="Start, stop, check, back up and restore a store's Neo4j.", no_args_is_help=True)
app.add_typer(db_app, name="db", rich_help_panel="Maintain")

_ForceOption = Annotated[bool, typer.Option("--force", help="Overwrite what is there.")]


@db_app.command()
def start(store: StoreOption = None, uri: UriOption = None) -> None:
    """Start the store's Neo4j now, and say how to connect. Other commands start it as they need it.

    Example: lexweave db start --store my-store
    """
    server = _private_server(store, uri, instead="start that one as its owner does")
    server.start()
    _print_status(server)


@db_app.command()
def stop(store: StoreOption = None, uri: UriOption = None) -> None:
    """Stop the store's Neo4j now, even if it is in use. Left idle, it stops by itself.

    Example: lexweave db stop
    """
    server = _private_server(store, uri, instead="stop that one as its owner does")
    if (running := server.status()) and running.used_by:
        log.warning("the store is still open in process %s", ", ".join(map(str, running.used_by)))
    print(f"stopped Neo4j for {server.folder.path}" if server.stop() else _not_running(server))


@db_app.command()
def status(store: StoreOption = None, uri: UriOption = None, as_json: JsonOption = False) -> None:
    """Say whether the store's Neo4j runs, and how to connect with other Neo4j tools.

    Example: lexweave db status --json
    """
    server = _private_server(store, uri, instead="to see whether that one answers, run `lexweave stats`")
    if as_json:
        print_json_lines([_status_fields(server)])
    else:
        _print_status(server)


@db_app.command()
@with_store
def check(store: "Store") -> None:
    """Verify the graph's invariants, and print each violation. Works with --uri too.

    Example: lexweave db check
    """
    from lexweave.api.store import graph_of
    from lexweave.store.checks import violations

    count = 0
    for violation in violations(graph_of(store)):
        print(violation)
        count += 1
    if count:
        raise StoreError(f"the graph is not sound; violations: {count}")
    print("the graph is sound")


@db_app.command()
def dump(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The file to write.")],
    force: _ForceOption = False,
    store: StoreOption = None,
    uri: UriOption = None,
) -> None:
    """Back up the whole store, with its verdicts and corrections, as one file. Stops its Neo4j.

    Example: lexweave db dump monday.dump
    """
    from lexweave.server import backup

    server = _private_server(store, uri, instead="back that one up with `neo4j-admin database dump`")
    backup.dump(server, file, force=force)
    log.info("dumped %s to %s", server.folder.path, file)


@db_app.command()
def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A file that `db dump` wrote.")],
    force: _ForceOption = False,
    store: StoreOption = None,
    uri: UriOption = None,
) -> None:
    """Make a store from a dump. Replaces an existing store only with --force.

    Example: lexweave db restore monday.dump --store recovered
    """
    from lexweave.server import backup

    server = _private_server(
        store, uri, instead="load the dump into that one with `neo4j-admin database load`"
    )
    backup.restore(server, file, force=force)
    log.info("restored %s from %s", server.folder.path, file)


def _private_server(store: Path | None, uri: str | None, *, instead: str) -> "PrivateServer":
    from lexweave.server.private import PrivateServer
    from lexweave.store.location import Remote, locate

    named = store_location(store, uri)
    location = locate(named, is_uri=isinstance(named, str))
    if isinstance(location, Remote):
        raise StoreError(
            "this command is for a store folder's private Neo4j, but --uri or LEXWEAVE_URI names another; "
            f"{instead}, or give --store FOLDER"
        )
    return PrivateServer(location)


def _not_running(server: "PrivateServer") -> str:
    path = server.folder.path
    return f"Neo4j is not running for {path}" if server.exists else f"there is no store in {path}"


def _status_fields(server: "PrivateServer") -> dict[str, object]:
    from lexweave.server.password import USER

    folder, running = server.folder, server.status()
    fields = {"store": folder.path, "exists": server.exists, "running": running is not None}
    if running is None:
        return fields
    login = {"uri": running.uri, "user": USER, "password_file": folder.password}
    process = {"pid": running.pid, "used_by": running.used_by, "log": folder.log}
    return {**fields, **login, **process, **asdict(running.settings)}


def _print_status(server: "PrivateServer") -> None:
    from lexweave.server.password import USER

    folder, running = server.folder, server.status()
    if running is None:
        print(_not_running(server))
        return
    settings = running.settings
    rows = {
        "URI": running.uri,
        "user": USER,
        "password": f"in {folder.password}",
        "memory": f"{settings.heap_mb} MB heap, {settings.page_cache_mb} MB page cache",
        "stops": f"after {settings.idle_minutes:g} idle minutes" if settings.idle_minutes else "when told to",
        "log": folder.log,
    }
    if running.used_by:
        rows["open in"] = f"process {', '.join(map(str, running.used_by))}"
    print(f"Neo4j is running for {folder.path} (process {running.pid})")
    for label, value in rows.items():
        print(f"  {label:<10}{value}")
    print(f"Connect with any Neo4j tool, for example: cypher-shell -a {running.uri} -u {USER}")
