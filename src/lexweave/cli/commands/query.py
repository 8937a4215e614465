"""The commands that read concepts."""

import json
import sys
from dataclasses import asdict
from itertools import chain, islice
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave import Concept, ConceptFilter
from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.display import (
    print_concepts,
    print_evidence,
    print_forms,
    print_heading,
    print_sentences,
    terms_line,
)
from lexweave.cli.options import JsonOption, LangOption, LimitOption, with_filter, with_store
from lexweave.cli.trace_display import print_trace

if TYPE_CHECKING:
    from lexweave import SearchMode, Store

app = typer.Typer()

_SENSES_SHOWN = 10
_RELATED_SHOWN = 5
_LANGUAGES_OF_RELATED = 3
_OCCURRENCES_SHOWN = 3
_TERMS_TRACED = 3
_LINKS_SHOWN = 3
_RELATIONS = {"senses": "shares a term with", "parts": "contains", "wholes": "is part of"}


@app.command()
@with_store
@with_filter
def concepts(
    store: "Store",
    where: ConceptFilter,
    evidence: Annotated[bool, typer.Option("--evidence", help="Show the sentences behind each.")] = False,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """List concepts: words, phrases and frames, each best first.

    Example: lexweave concepts --kind phrase --lang en --missing sv
    """
    found = store.concepts(where, evidence=evidence, limit=limit)
    if as_json or not evidence:
        print_concepts(found, () if as_json else store.languages(), as_json)
        return
    for concept in found:
        print_heading(concept)
        for occurrence in concept.evidence:
            print_evidence(occurrence)
        print()


@app.command()
@with_store
def lookup(
    store: "Store",
    text: Annotated[str, typer.Argument(help="A word or phrase, in any case and any inflection.")],
    lang: LangOption = None,
    prefix: Annotated[bool, typer.Option("--prefix", help="Add terms that begin so.")] = False,
    fuzzy: Annotated[bool, typer.Option("--fuzzy", help="Match terms that are spelled nearly so.")] = False,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """Find a term's senses, with their translations and an example.

    Example: lexweave lookup government --lang en
    """
    if prefix and fuzzy:
        raise typer.BadParameter("give --prefix or --fuzzy, not both")
    capped = limit is None and not as_json
    search: SearchMode = "prefix" if prefix else "fuzzy" if fuzzy else "exact"
    found = store.lookup(text, lang, search=search, limit=_SENSES_SHOWN + 1 if capped else limit)
    if not found and limit != 0:
        near = store.near_misses(text, lang)
        note(f'no concept has "{text}"' + (f"; did you mean: {', '.join(near)}?" if near else ""))
    if as_json:
        print_json_lines(map(Concept.record, found))
        return
    for concept in found[:_SENSES_SHOWN] if capped else found:
        print_heading(concept)
        print_forms(concept)
        for example in concept.evidence[:1]:
            print_sentences(example)
        print()
    if capped and len(found) > _SENSES_SHOWN:
        note(f"these are the first {_SENSES_SHOWN}; --limit N shows more")


@app.command()
@with_store
def why(
    store: "Store",
    concept_id: Annotated[str, typer.Argument(help="An id from `lookup` or `concepts`.")],
    lang: LangOption = None,
    term: Annotated[str | None, typer.Option("--term", metavar="TEXT", help="Only this term.")] = None,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """Trace each term of a concept to its sentences, links, run, model and file.

    Each term shows its surest occurrence, or three with --lang or --term, or as many as --limit says.

    Example: lexweave why c43cc9f3d070f89 --lang it
    """
    is_narrowed = lang is not None or term is not None
    concept = store.why(concept_id, lang, term=term, limit=limit if as_json else int(is_narrowed))
    if concept.id != concept_id.strip().lower():
        note(f"{concept_id} was merged into {concept.id}")
    if is_narrowed and not concept.evidence and limit != 0:
        note(f"{concept.id} has no " + (f'term "{term}"' if term else "term") + f" in {lang}" * bool(lang))
    related = store.related(concept.id, limit=_RELATED_SHOWN)
    if as_json:
        print_json_lines(
            [concept.record() | {name: [c.id for c in found] for name, found in related.items()}]
        )
        return
    print_heading(concept)
    for code, slots in concept.slots.items():
        print(f"  {code} slots: " + ", ".join(f"{s.name} {s.relation} {s.marker}".strip() for s in slots))
    terms = concept.terms
    if is_narrowed:
        # A language's listed terms, or else the one that was found: it may be too doubtful to be listed.
        traces = concept.evidence[0].traces if concept.evidence else {}
        terms = {code: (not term and terms.get(code)) or [each.term] for code, each in traces.items()}
    for name, found in related.items():
        for other in found:
            langs = [*[*other.terms][: _LANGUAGES_OF_RELATED - is_narrowed], *(terms if is_narrowed else ())]
            print(f"  {_RELATIONS[name]} {other.id}  {terms_line(other, langs)}")
    is_brief = limit is None and not is_narrowed
    for code, texts in terms.items():
        for place, text in enumerate(texts):
            print(f"\n{code} {text}  {_term_facts(concept, code, text)}")
            usual = int(place < _TERMS_TRACED) if is_brief else _OCCURRENCES_SHOWN
            shown = usual if limit is None else limit
            for occurrence in store.evidence(concept.id, code, term=text, limit=shown):
                print_trace(occurrence, code, _LINKS_SHOWN if is_brief else None)
    if limit is None and terms and concept.count > (1 if is_brief else _OCCURRENCES_SHOWN):
        note("--lang L shows more of one language, --limit N more occurrences of each term, and --json all")


def _term_facts(concept: Concept, lang: str, text: str) -> str:
    if text not in concept.terms.get(lang, ()):
        return "too doubtful to be listed"
    place = concept.terms[lang].index(text)
    return f"score {concept.term_scores[lang][place]:.2f}  count {concept.term_counts[lang][place]}"


@app.command()
@with_store
def stats(store: "Store", as_json: JsonOption = False) -> None:
    """Count what the store holds.

    Example: lexweave stats --json
    """
    held = store.stats()
    if as_json:
        print_json_lines([asdict(held)])
        return
    print_table(
        ["corpus", "segments", "language", "sentences", "words"],
        (
            [c.name, f"{c.segments:,}", lang, f"{n:,}", f"{c.words[lang]:,}"]
            for c in held.corpora
            for lang, n in c.sentences.items()
        ),
    )
    print()
    print_table(
        ["corpus", "languages", "aligned segments", "links"],
        (
            [c.name, pair, f"{n:,}", f"{c.links[pair]:,}"]
            for c in held.corpora
            for pair, n in c.aligned.items()
        ),
    )
    print(f"\n{held.concepts:,} concepts, and {held.doubtful:,} more below the default score")
    print(f"  runs: {held.runs:,}")
    for title, counts in (("kind", held.kinds), ("language", held.languages), ("verdict", held.verdicts)):
        if counts:
            print(f"  by {title}: " + ", ".join(f"{name} {count:,}" for name, count in counts.items()))


@app.command()
@with_store
def cypher(
    store: "Store",
    query: Annotated[str, typer.Argument(help="The query, or - to read it from standard input.")],
    parameters: Annotated[
        list[str] | None,
        typer.Option("--param", metavar="NAME=VALUE", help="A parameter: JSON, or else text."),
    ] = None,
    write: Annotated[bool, typer.Option("--write", help="Allow it to change the store.")] = False,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """Run your own Cypher query. It is read-only unless you give --write.

    Example: lexweave cypher 'MATCH (:Word {lemma: $l})-[:ALIGNED]-(t) RETURN t' --param l=give
    """
    text = sys.stdin.read() if query == "-" else query
    rows = islice(store.cypher(text, dict(map(_parameter, parameters or ())), write=write), limit)
    if as_json:
        print_json_lines(rows)
    elif first := next(rows, None):
        print_table(list(first), ([str(value) for value in row.values()] for row in chain([first], rows)))
    else:
        note("no rows")


def _parameter(argument: str) -> tuple[str, object]:
    name, equals, value = argument.partition("=")
    if not equals:
        raise typer.BadParameter(f'"{argument}" is not like lemma=give', param_hint="--param")
    try:
        return name, json.loads(value)
    except ValueError:
        return name, value
