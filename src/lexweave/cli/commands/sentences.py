"""The commands that read sentences and their links."""

import os
import re
from collections.abc import Sequence
from dataclasses import asdict
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.display import marked
from lexweave.cli.options import (
    CorpusArgument,
    JsonOption,
    LangOption,
    LimitOption,
    OutputOption,
    SegmentArgument,
    SourceArgument,
    TargetArgument,
    with_store,
)
from lexweave.writing.atomic import write_text

if TYPE_CHECKING:
    from lexweave import SegmentView, Store

app = typer.Typer()


CorpusOption = Annotated[str | None, typer.Option("--corpus", metavar="C", help="Only in this corpus.")]

_DIVERGENCES_SHOWN = 30

_TABLE_ROWS = 50
_LIKE_A_FILE = re.compile(r'[^"]*(\.hst|[/\\][^"]*)|-')


@app.command()
@with_store
def concordance(
    store: "Store",
    text: Annotated[str, typer.Argument(help="A word or phrase.")],
    lang: LangOption = None,
    to: Annotated[
        list[str] | None, typer.Option("--to", metavar="L", help="Beside this language only.")
    ] = None,
    corpus: CorpusOption = None,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """Show every sentence with a word or phrase, beside its translations, with the linked words marked.

    Example: lexweave concordance "take place" --lang en --to sv
    """
    lines = store.concordance(text, lang, to=to or (), corpus=corpus, limit=limit)
    if as_json:
        print_json_lines(map(asdict, lines))
        return
    line = None
    for line in lines:
        print(f"{line.corpus} {line.segment}")
        print(
            *(f"  {each}  {marked(sentence, line.spans[each])}\n" for each, sentence in line.texts.items()),
            sep="",
        )
    if line is None:
        note(f'no sentence has "{text}"')


@app.command()
@with_store
def show(
    store: "Store", corpus: CorpusArgument, segment: SegmentArgument, as_json: JsonOption = False
) -> None:
    """Show one segment's trees, links and concepts. Words are numbered from 0, as in Pharaoh.

    Example: lexweave show pud n01001011
    """
    view = store.segment(corpus, segment)
    if as_json:
        print_json_lines([asdict(view)])
        return
    for lang, text in view.texts.items():
        print(f"{lang}  {text}\n")
        print_table(["tree", "word", "lemma", "pos", "relation"], _tree_rows(view, lang))
        print()
    for pair in view.pairs:
        source, target = view.words[pair.source], view.words[pair.target]
        rows = (
            [
                f"{k.source}{'-' if k.sure else '?'}{k.target}",
                source[k.source].form,
                target[k.target].form,
                f"{k.score:.2f}",
                "; ".join(k.reasons),
            ]
            for k in pair.links
        )
        print_table(["link", pair.source, pair.target, "score", "reasons"], rows)
        print()
    rows = ([o.concept, o.kind, *(o.terms.get(lang, "") for lang in view.texts)] for o in view.occurrences)
    print_table(["id", "kind", *view.texts], rows)


@app.command()
@with_store
def draw(
    store: "Store",
    corpus: CorpusArgument,
    segment: SegmentArgument,
    source: Annotated[str | None, typer.Argument(help="The upper tree's language.")] = None,
    target: Annotated[str | None, typer.Argument(help="The lower tree's language.")] = None,
    output: OutputOption = None,
    same_direction: Annotated[
        bool, typer.Option("--same-direction", help="Run both sentences as the upper one's script runs.")
    ] = False,
) -> None:
    """Draw two of a segment's trees and their links, as SVG.

    Example: lexweave draw pud n01001011 en it -o trees.svg
    """
    write_text(output, store.draw(corpus, segment, source, target, same_direction=same_direction))


def _tree_rows(view: "SegmentView", lang: str) -> list[list[str]]:
    """Each word below its head, indented by its depth."""
    words = view.words[lang]
    dependents: dict[int | None, list[int]] = {}
    for index, word in reversed(list(enumerate(words))):
        dependents.setdefault(word.head, []).append(index)
    rows, waiting = [], [(root, 0) for root in dependents[None]]
    while waiting:
        index, depth = waiting.pop()
        word = words[index]
        rows.append([f"{'· ' * depth}{word.form}", str(index), word.lemma, word.upos, word.deprel])
        waiting += [(dependent, depth + 1) for dependent in dependents.get(index, ())]
    return rows


@app.command()
@with_store
def divergences(
    store: "Store",
    source: SourceArgument,
    target: TargetArgument,
    corpus: CorpusOption = None,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """Report which tags and relations change between linked words, how often, and where.

    Example: lexweave divergences en it --corpus pud
    """
    found = store.divergences(source, target, corpus=corpus)
    if as_json:
        print_json_lines(map(asdict, found[:limit]))
        return
    shown = found[: _DIVERGENCES_SHOWN if limit is None else limit]
    rows = (
        [
            d.level,
            d.source,
            d.target,
            f"{d.count:,}",
            f"{d.share:.0%}",
            "; ".join(f"{e.source} → {e.target} ({e.corpus} {e.segment})" for e in d.examples),
        ]
        for d in shown
    )
    print_table(["level", source, target, "count", "share", "examples"], rows)
    if len(shown) < len(found):
        note(f"these are {len(shown)} of {len(found)}; --limit N shows more")


@app.command()
@with_store
def match(
    store: "Store",
    patterns: Annotated[
        list[str],
        typer.Argument(
            metavar="LANG=PATTERN...", help="A gf-ud pattern or its .hst file, for each language."
        ),
    ],
    corpus: Annotated[str | None, typer.Option(metavar="C", help="Search only this corpus.")] = None,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """Find subtrees that fit a pattern in each language, and whose roots are linked.

    Example: lexweave match 'en=LEMMA "like"' 'it=POS "VERB"'
    """
    found = store.match(_by_language(patterns), corpus=corpus, limit=limit)
    if as_json:
        print_json_lines(map(asdict, found))
        return
    first = next(found, None)
    if first is None:
        note("no match")
        return
    shown = islice(chain([first], found), limit or _TABLE_ROWS)
    rows = ([each.corpus, each.segment, *each.subtrees.values()] for each in shown)
    print_table(["corpus", "segment", *first.subtrees], rows)
    if next(found, None):
        note(f"these are the first {_TABLE_ROWS} matches; give --limit or --json for more")


def _by_language(arguments: Sequence[str]) -> dict[str, str | Path]:
    patterns: dict[str, str | Path] = {}
    for argument in arguments:
        lang, equals, text = argument.partition("=")
        if not equals or not re.fullmatch(r"[\w-]+", lang):
            raise typer.BadParameter(
                f"name the language first, as in 'en={argument}'", param_hint="LANG=PATTERN"
            )
        if lang in patterns:
            raise typer.BadParameter(
                f"{lang} has two patterns; join them with AND or OR", param_hint="LANG=PATTERN"
            )
        patterns[lang] = Path(text) if _LIKE_A_FILE.fullmatch(text) or os.path.isfile(text) else text
    return patterns
