"""The viewer."""

import signal
from contextlib import suppress
from typing import Annotated

import typer

import lexweave
from lexweave.cli.console import note
from lexweave.cli.options import with_store

app = typer.Typer()


@app.command()
@with_store
def serve(
    store: "lexweave.Store",
    port: Annotated[
        int, typer.Option(metavar="N", min=0, max=65535, help="The port; 0 takes a free one.")
    ] = 8000,
    host: Annotated[
        str,
        typer.Option(metavar="ADDRESS", help="Any but loopback needs a token: LEXWEAVE_TOKEN, or a new one."),
    ] = "127.0.0.1",
    allow_host: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Another name that browsers reach it by; repeatable."),
    ] = None,
) -> None:
    """Add texts, and work on their terms, in a browser. Prints the address to open.

    Example: lexweave serve --port 8080
    """
    with (
        suppress(KeyboardInterrupt),
        lexweave.serve(store, host, port, allow_hosts=allow_host or ()) as viewer,
    ):
        # Ending as for Ctrl-C cancels a build, and deletes the uploads.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        note("the viewer is at this address until you press Ctrl-C:")
        print(viewer.url, flush=True)
        viewer.wait()
