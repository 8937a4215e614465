"""The commands that ask across languages."""

from collections import Counter
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.options import CorpusArgument, JsonOption, LangOption, LimitOption, OutputOption, with_store

if TYPE_CHECKING:
    from lexweave import Store

app = typer.Typer()

_RELATIVES_SHOWN = 10
_COLEXIFICATIONS_SHOWN = 30


def _least_score(about: str) -> object:
    return typer.Option("--min-score", min=0, max=1, metavar="X", help=about)


@app.command()
@with_store
def related(
    store: "Store",
    text: Annotated[str, typer.Argument(metavar="TERM", help="A word or phrase, in any inflection.")],
    lang: LangOption = None,
    min_score: Annotated[float, _least_score("The least score of a synonym.")] = 0.5,
    as_json: JsonOption = False,
    limit: Annotated[int | None, typer.Option(min=0, metavar="N", help="At most N of each relation.")] = None,
) -> None:
    """List a term's senses, synonyms, and broader and narrower terms, with the languages that bear them out.

    Example: lexweave related file --lang en
    """
    shown = _RELATIVES_SHOWN if limit is None and not as_json else limit
    found = store.relatives(text, lang, min_score=min_score, limit=shown)
    if not found and limit != 0:
        is_known = store.lookup(text, lang, limit=1, forms=False)
        near = [] if is_known else store.near_misses(text, lang)
        remark = f'"{text}" has no relatives in this store' if is_known else f'no concept has "{text}"'
        note(remark + f"; did you mean: {', '.join(near)}?" * bool(near))
    if as_json:
        print_json_lines(map(asdict, found))
        return
    rows = (
        [
            *(f"{r.lang} {r.of}", r.relation, r.term, r.pos, f"{r.score:.2f}", str(r.count), r.concept),
            ", ".join(f"{code} {term}" for code, term in r.languages.items()),
        ]
        for r in found
    )
    print_table(["of", "relation", "term", "pos", "score", "count", "id", "borne out by"], rows)
    if limit is None and shown in Counter((r.lang, r.of, r.relation) for r in found).values():
        note(f"these are the first {shown} of each relation; --limit N shows more")


@app.command()
@with_store
def colexifications(
    store: "Store",
    lang: Annotated[str, typer.Argument(metavar="L", help="The language with one word.")],
    other: Annotated[str, typer.Argument(metavar="OTHER", help="The language with two.")],
    term: Annotated[str | None, typer.Option(metavar="TEXT", help="Only this word of L.")] = None,
    min_score: Annotated[float, _least_score("The least score.")] = 0.5,
    min_count: Annotated[
        int, typer.Option(min=1, metavar="N", help="How often each meaning must occur.")
    ] = 2,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """List where one language has one word for what another keeps apart.

    Example: lexweave colexifications es en
    """
    shown = _COLEXIFICATIONS_SHOWN if limit is None and not as_json else limit
    found = store.colexifications(
        lang, other, term=term, min_score=min_score, min_count=min_count, limit=shown
    )
    if as_json:
        print_json_lines(map(asdict, found))
        return
    rows = [
        [
            *(
                c.term,
                c.pos,
                " | ".join(f"{text} ({n})" for text, n in zip(c.meanings, c.counts, strict=True)),
            ),
            *(f"{c.score:.2f}", " ".join(c.apart), " ".join(c.together)),
        ]
        for c in found
    ]
    print_table([lang, "pos", other, "score", "also apart in", "also one word in"], rows)
    if not rows and limit != 0:
        note("none was found; a lower --min-count or --min-score shows doubtful ones")
    elif limit is None and len(rows) == shown:
        note(f"these are the first {shown}; --limit N shows more")


@app.command()
@with_store
def project(
    store: "Store",
    corpus: CorpusArgument,
    source: Annotated[str, typer.Option("--from", metavar="L", help="The language that has the annotation.")],
    target: Annotated[str, typer.Option("--to", metavar="L", help="The language that gets it.")],
    key: Annotated[str, typer.Option(metavar="NAME", help="Its name in MISC, as NER in NER=B-PER.")],
    min_score: Annotated[float, _least_score("Follow only links that score at least this.")] = 0.0,
    output: OutputOption = None,
) -> None:
    """Carry a MISC annotation, such as named entities, across the links, and write the result as CoNLL-U.

    Example: lexweave project pud --from en --to it --key NER -o it.conllu
    """
    given = store.project(corpus, source, target, key, output, min_score=min_score)
    note(f"gave {key} to {given:,} word{'s' * (given != 1)}")
