"""A first look: the sample corpus, and the viewer."""

import signal
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

import lexweave
from lexweave.cli.commands.audit import print_audit
from lexweave.cli.console import note
from lexweave.cli.display import print_concepts, print_heading, print_sentences
from lexweave.cli.options import with_store
from lexweave.cli.term_display import print_entries
from lexweave.cli.trace_display import print_trace

if TYPE_CHECKING:
    from lexweave import Store

app = typer.Typer()


_CORPUS = "demo"
_AMBIGUOUS_WORD = "bank"
_ROWS = 6


@app.command()
@with_store
def demo(store: "Store") -> None:
    """Build a small English, Italian and Swedish sample as the corpus "demo", and show what it gives.

    Example: lexweave demo --store /tmp/first-look
    """
    files = lexweave.sample()
    store.build(_CORPUS, files, replace=True)

    _show(f"lookup {_AMBIGUOUS_WORD} --lang en")
    senses = store.lookup(_AMBIGUOUS_WORD, "en", limit=_ROWS)
    for sense in senses:
        print_heading(sense)
        print_sentences(sense.evidence[0])
    for sense in senses[:1]:
        _show(f"why {sense.id} --lang it --limit 1")
        print_heading(sense)
        print_trace(store.evidence(sense.id, "it", limit=1)[0], "it")
    for kind in ("phrase", "frame"):
        _show(f"concepts --corpus {_CORPUS} --kind {kind} --limit {_ROWS}")
        found = store.concepts(corpus=_CORPUS, kind=kind, limit=_ROWS)
        print_concepts(found, list(files), as_json=False)
    source, target, *_ = files
    _show(f"terms --lang {source} --lang {target} --corpus {_CORPUS} --limit {_ROWS}")
    print_entries(store.terms(langs=[source, target], corpus=_CORPUS, limit=_ROWS))
    _show(f"audit {_CORPUS} --from {source} --to {target} --limit 1")
    print_audit(store.audit(_CORPUS, source, target), 1)
    print(
        f"\n`lexweave serve` shows all this in a browser; `lexweave remove {_CORPUS}` takes the sample out."
    )


def _show(command: str) -> None:
    print(f"\n$ lexweave {command}")


@app.command()
@with_store
def serve(
    store: "lexweave.Store",
    port: Annotated[
        int, typer.Option(metavar="N", min=0, max=65535, help="The port; 0 takes a free one.")
    ] = 8000,
    host: Annotated[
        str,
        typer.Option(metavar="ADDRESS", help="The address to listen on."),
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
