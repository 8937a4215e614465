"""Concepts and runs as people read them."""

import sys
from collections.abc import Collection, Iterable, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING

from lexweave import Concept, Evidence
from lexweave.cli.console import BOLD, PLAIN, note, print_json_lines, print_table

if TYPE_CHECKING:
    from lexweave import Run


def marked(text: str, spans: Sequence[tuple[int, int]]) -> str:
    """Brackets survive a pipe; a terminal gets bold as well."""
    opening, closing = (f"{BOLD}[", f"]{PLAIN}") if sys.stdout.isatty() else ("[", "]")
    for start, stop in reversed(spans):
        text = f"{text[:start]}{opening}{text[start:stop]}{closing}{text[stop:]}"
    return text


def terms_line(concept: Concept, langs: Collection[str] | None = None) -> str:
    sides = {**concept.terms, **concept.inferred}
    return "  |  ".join(
        f"{lang} {', '.join(terms)}"
        + " (inflected)" * (lang in concept.inflected)
        + " (inferred)" * (lang in concept.inferred)
        + " (proposal)" * bool(concept.entry and lang in concept.entry.proposed)
        for lang, terms in sides.items()
        if langs is None or lang in langs
    )


def print_heading(concept: Concept) -> None:
    facts = [concept.id, concept.kind, f"score {concept.score:.2f}", f"count {concept.count}"]
    facts += ["non-compositional"] * (concept.kind != "word" and not concept.compositional)
    facts += [f"verdict {concept.verdict}"] * bool(concept.verdict)
    print(terms_line(concept))
    if own := concept.entry:
        facts += filter(None, [f"entry of {own.dictionary or 'the termbase'}", own.id, own.ili])
    print("  " + "  ".join(facts))
    if own and own.definition:
        print("  " + " ".join(own.definition.split()))


def print_forms(concept: Concept) -> None:
    """A line for each term that the text inflects or marks."""
    for term in (term for own in concept.forms.values() for term in own):
        if term.features or any(form.text != term.term for form in term.forms):
            print(f"  {term.lang} {term.term}: {term.spellings}  {term.marking}".rstrip())


def print_sentences(evidence: Evidence) -> None:
    for lang, text in evidence.texts.items():
        print(f"    {lang}  {marked(text, evidence.spans[lang])}")


def segment_name(evidence: Evidence) -> str:
    return f"{evidence.corpus} {evidence.segment.removeprefix(f'{evidence.corpus}/')}"


def print_evidence(evidence: Evidence) -> None:
    print(f"\n  {segment_name(evidence)}  score {evidence.score:.2f}")
    print_sentences(evidence)
    for place in dict.fromkeys(map(str, evidence.origins.values())):
        print(f"    from: {place}")
    print(f"    reasons: {'; '.join(evidence.reasons)}")


def print_concepts(concepts: Iterable[Concept], langs: Sequence[str], as_json: bool) -> None:
    if as_json:
        print_json_lines(map(Concept.record, concepts))
        return
    rows = (
        [
            c.id,
            c.kind,
            f"{c.score:.2f}{c.verdict or ''}",
            str(c.count),
            *(", ".join(c.terms.get(lang, ())) + " (inflected)" * (lang in c.inflected) for lang in langs),
        ]
        for c in concepts
    )
    print_table(["id", "kind", "score", "count", *langs], rows)


def changes(run: "Run") -> str:
    """As in `+2,000 sentences, +9,310 concepts`."""
    parts, counts = [], run.counts
    for things in ("sentences", "links", "concepts"):
        signed = [
            f"{sign}{n:,}"
            for sign, way in (("+", "added"), ("-", "removed"))
            if (n := counts[f"{things}_{way}"])
        ]
        parts += [f"{' '.join(signed)} {things}"] * bool(signed)
    if parts and (run.released or counts["segments_replaced"]):
        hows = ("added", "replaced", "retired")
        segments = ", ".join(f"{counts['segments_' + how]:,} {how}" for how in hows)
        return f"segments: {segments}; {', '.join(parts)}"
    return ", ".join(parts) or "no change"


def report_run(run: "Run | None", as_json: bool) -> None:
    if run is None:
        note("nothing to do: the store is up to date")
    elif as_json:
        print_json_lines([asdict(run)])
    else:
        print(f"run {run.id}: {changes(run)}")
