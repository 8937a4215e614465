"""`lexweave db`: the private Neo4j of a store folder."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import lexweave
from lexweave.cli.console import print_json_lines
from lexweave.cli.options import JsonOption, StoreOption, UriOption, store_at, store_location, with_store

if TYPE_CHECKING:
    from lexweave import Store

app = typer.Typer()
db_app = typer.Typer(
    help="Start, stop, check, back up, restore, compact and upgrade a store's Neo4j.", no_args_is_help=True
)
app.add_typer(db_app, name="db")

_ForceOption = Annotated[bool, typer.Option("--force", help="Overwrite what is there.")]


@db_app.command()
def start(store: StoreOption = None, uri: UriOption = None) -> None:
    """Start the store's Neo4j now, and say how to connect. Other commands start it as they need it.

    Example: lexweave db start --store my-store
    """
    server = _private_server(store, uri, instead="start that one as its owner does")
    _print_status(server.start())


@db_app.command()
def stop(store: StoreOption = None, uri: UriOption = None) -> None:
    """Stop the store's Neo4j now, even if it is in use. Left idle, it stops by itself.

    Example: lexweave db stop
    """
    server = _private_server(store, uri, instead="stop that one as its owner does")
    stopped, now = server.stop(), server.status()
    print(f"stopped Neo4j for {now.store}" if stopped else _not_running(now))


@db_app.command()
def status(store: StoreOption = None, uri: UriOption = None, as_json: JsonOption = False) -> None:
    """Say whether the store's Neo4j runs, and how to connect with other Neo4j tools.

    Example: lexweave db status --json
    """
    server = _private_server(store, uri, instead="to see whether that one answers, run `lexweave stats`")
    if as_json:
        print_json_lines(
            [{key: value for key, value in asdict(server.status()).items() if value is not None}]
        )
    else:
        _print_status(server.status())


@db_app.command()
@with_store
def check(store: "Store") -> None:
    """Verify the graph's invariants, and print each violation. Works with --uri too.

    Example: lexweave db check
    """
    count = 0
    for violation in store.check():
        print(violation)
        count += 1
    if count:
        raise lexweave.StoreError(f"the graph is not sound; violations: {count}")
    print("the graph is sound")


@db_app.command()
def upgrade(store: StoreOption = None, uri: UriOption = None) -> None:
    """Convert a store of an older format, without asking. On a server of your own, back it up first.

    Example: lexweave db upgrade --uri neo4j://graph.example.org
    """
    with store_at(store_location(store, uri), upgrade=True) as opened:
        opened.connect()
    print("nothing is left to convert")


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
    server = _private_server(store, uri, instead="back that one up with `neo4j-admin database dump`")
    server.dump(file, force=force)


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
    server = _private_server(
        store, uri, instead="load the dump into that one with `neo4j-admin database load`"
    )
    server.restore(file, force=force)


@db_app.command()
def compact(store: StoreOption = None, uri: UriOption = None) -> None:
    """Rewrite the store into fresh files, which hold nothing that was removed. Restarts its Neo4j.

    Example: lexweave db compact
    """
    instead = "dump that one, and restore, compact and dump it as a store folder"
    _private_server(store, uri, instead=instead).compact()


def _private_server(store: Path | None, uri: str | None, *, instead: str) -> "lexweave.Server":
    location = store_location(store, uri)
    if isinstance(location, str):
        raise lexweave.StoreError(
            "this command is for a store folder's private Neo4j, but --uri or LEXWEAVE_URI names another; "
            f"{instead}, or give --store FOLDER"
        )
    return lexweave.Server(location)


def _not_running(now: "lexweave.ServerStatus") -> str:
    return f"Neo4j is not running for {now.store}" if now.exists else f"there is no store in {now.store}"


def _print_status(now: "lexweave.ServerStatus") -> None:
    if not now.running:
        print(_not_running(now))
        return
    rows = {
        "URI": now.uri,
        "user": now.user,
        "password": f"in {now.password_file}",
        "memory": f"{now.heap_mb} MB heap, {now.page_cache_mb} MB page cache",
        "stops": f"after {now.idle_minutes:g} idle minutes" if now.idle_minutes else "when told to",
        "log": now.log,
    }
    if now.used_by:
        rows["open in"] = f"process {', '.join(map(str, now.used_by))}"
    print(f"Neo4j is running for {now.store} (process {now.pid})")
    for label, value in rows.items():
        print(f"  {label:<10}{value}")
    print(f"Connect with any Neo4j tool, for example: cypher-shell -a {now.uri} -u {now.user}")
