"""Entries as people read them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from lexweave.cli.console import print_table

if TYPE_CHECKING:
    from lexweave import TermEntry, TextTerms


def print_entries(entries: Sequence["TermEntry"]) -> None:
    langs = list(dict.fromkeys(lang for entry in entries for lang in entry.terms))
    remarks = [
        name for name in ("verdict", "definition", "note", "flags") if any(vars(e)[name] for e in entries)
    ]
    own = ["own id"] * any(entry.own_id for entry in entries)
    changes = ["change"] * any(entry.change for entry in entries)
    before = ["before"] * any(entry.change == "changed" for entry in entries)
    rows = (
        [
            entry.id,
            *(entry.own_id for _ in own),
            *(entry.change or "" for _ in changes),
            f"{entry.termhood:.2f}",
            str(entry.count),
            entry.pos[langs[0]].lower(),
            *(_terms(entry, lang) if lang in entry.terms else "" for lang in langs),
            *(_before(entry) for _ in before),
            *(vars(entry)[name] or "" for name in remarks),
        ]
        for entry in entries
    )
    print_table(["id", *own, *changes, "termhood", "count", "pos", *langs, *before, *remarks], rows)


def print_text_terms(found: "TextTerms") -> None:
    print(f"entries of the termbase in the text: {len(found.approved):,}")
    if found.approved:
        langs = list(dict.fromkeys(lang for entry in found.approved for lang in entry.terms))
        rows = ([str(e.count), *(_uncounted(e, lang) for lang in langs)] for e in found.approved)
        print_table(["count", *langs], rows)
    print(f"\nterms that it lacks: {len(found.new):,}")
    if found.new:
        print_entries(found.new)


def _uncounted(entry: "TermEntry", lang: str) -> str:
    terms = zip(entry.terms.get(lang, ()), entry.statuses.get(lang, ()), strict=True)
    return ", ".join(text + " (forbidden)" * (status == "forbidden") for text, status in terms)


def _before(entry: "TermEntry") -> str:
    """The languages whose terms were others."""
    sides = {lang: ", ".join(entry.before.get(lang, ["none"])) for lang in {**entry.terms, **entry.before}}
    differing = (
        lang for lang in sides if list(entry.before.get(lang, ())) != list(entry.terms.get(lang, ()))
    )
    return "; ".join(f"{lang} {sides[lang]}" for lang in differing) if entry.change == "changed" else ""


def _terms(entry: "TermEntry", lang: str) -> str:
    """A lone term needs neither its count nor the word that it is preferred."""
    scores = entry.proposed.get(lang, {})
    terms = [
        (text, count, f"proposal, {scores[text]:.2f}" if text in scores else status)
        for text, count, status in zip(
            entry.terms[lang], entry.counts[lang], entry.statuses[lang], strict=True
        )
    ]
    if len(terms) == 1 and terms[0][2] in (None, "preferred"):
        first, others = terms[0][0], []
    else:
        first, *others = (f"{text} {count}" + f" ({status})" * bool(status) for text, count, status in terms)
    return ", ".join([first + " (untranslated)" * (lang in entry.untranslated), *others])
