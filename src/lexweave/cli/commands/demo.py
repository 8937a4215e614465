"""A first look, on the sample corpus."""

from typing import TYPE_CHECKING

import typer

import lexweave
from lexweave.cli.display import print_concepts, print_evidence, print_heading, print_sentences
from lexweave.cli.options import with_store
from lexweave.cli.term_display import print_audit, print_entries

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
        _show(f"why {sense.id} --limit 1")
        print_heading(sense)
        print_evidence(store.why(sense.id, limit=1).evidence[0])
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
