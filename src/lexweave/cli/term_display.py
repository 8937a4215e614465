"""Entries and audits as people read them."""

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

from lexweave.cli.console import print_table
from lexweave.cli.display import marked

if TYPE_CHECKING:
    from lexweave import Audit, TermEntry, TermSummary

_MOST_SHOWN = 5


def print_entries(entries: Sequence["TermEntry"]) -> None:
    langs = list(dict.fromkeys(lang for entry in entries for lang in entry.terms))
    remarks = [name for name in ("verdict", "definition", "note") if any(vars(e)[name] for e in entries)]
    changes = ["change"] * any(entry.change for entry in entries)
    before = ["before"] * any(entry.change == "changed" for entry in entries)
    rows = (
        [
            entry.id,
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
    print_table(["id", *changes, "termhood", "count", "pos", *langs, *before, *remarks], rows)


def _before(entry: "TermEntry") -> str:
    """The languages whose terms were others."""
    sides = {lang: ", ".join(entry.before.get(lang, ["none"])) for lang in {**entry.terms, **entry.before}}
    differing = (
        lang for lang in sides if list(entry.before.get(lang, ())) != list(entry.terms.get(lang, ()))
    )
    return "; ".join(f"{lang} {sides[lang]}" for lang in differing) if entry.change == "changed" else ""


def _terms(entry: "TermEntry", lang: str) -> str:
    """A lone term needs neither its count nor the word that it is preferred."""
    terms = list(zip(entry.terms[lang], entry.counts[lang], entry.statuses[lang], strict=True))
    if len(terms) == 1 and terms[0][2] in (None, "preferred"):
        return terms[0][0]
    return ", ".join(f"{text} {count}" + f" ({status})" * bool(status) for text, count, status in terms)


def print_audit(audit: "Audit", findings: int) -> None:
    """So many findings, and then the summary by term."""
    for finding in audit.findings[:findings]:
        expected = f", not {' or '.join(finding.expected)}" if finding.expected else ""
        print(
            f"{finding.segment}  {finding.problem}: {finding.term} = {finding.found or 'nothing'}{expected}"
        )
        for lang, text in finding.texts.items():
            print(f"    {lang}  {' '.join(marked(text, finding.spans[lang]).split())}")
        print()
    faulty = [term for term in audit.terms if term.forbidden or term.other or term.missing]
    if faulty and audit.basis == "consistency":
        rows = ([t.term, str(t.uses), f"{t.expected[0]} {t.uses - t.other}, {_found(t)}"] for t in faulty)
        print_table(["term", "uses", "translations"], rows)
    elif faulty:
        rows = (
            [t.term, ", ".join(t.expected), *map(str, (t.uses, t.forbidden, t.other, t.missing)), _found(t)]
            for t in faulty
        )
        print_table(["term", "expected", "uses", "forbidden", "other", "missing", "found"], rows)
    print("\n" * bool(faulty) + _totals(audit, len(faulty)))


def _found(term: "TermSummary") -> str:
    shown = [f"{text} {count}" for text, count in term.found.items()]
    return ", ".join(shown[:_MOST_SHOWN] + ["…"] * (len(shown) > _MOST_SHOWN))


def _totals(audit: "Audit", faulty: int) -> str:
    if audit.basis == "consistency":
        return (
            f"terms translated in more than one way: {faulty:,} (no entry is accepted yet to check against)"
        )
    problems = Counter(finding.problem for finding in audit.findings)
    counts = ", ".join(f"{problems[name]:,} {name}" for name in ("forbidden", "other", "missing"))
    return f"terms in the text: {len(audit.terms):,}; uses: {sum(t.uses for t in audit.terms):,}; {counts}"
