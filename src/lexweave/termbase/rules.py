"""What an audit asks of each term."""

from collections.abc import Iterable, Sequence

from lexweave.reading.glossaries.model import DO_NOT_TRANSLATE, GlossaryEntry
from lexweave.termbase.audit import Rule
from lexweave.termbase.entries import content_of, marked_only, pos_of
from lexweave.termbase.model import TermEntry
from lexweave.termbase.source_terms import cased_terms


def glossary_rules(entries: Sequence[GlossaryEntry], source: str, target: str) -> list[Rule]:
    """Any translation that is not forbidden will do. A source term is checked whatever its own status."""
    rules, cased = [], cased_terms(entries, source)
    for entry in entries:
        translations, pos = entry.terms.get(target, ()), pos_of(entry, source)
        usable = sorted(
            (t for t in translations if t.status != "forbidden"), key=lambda t: t.status != "preferred"
        )
        forbidden = tuple(term.text for term in translations if term.status == "forbidden")
        for term in entry.terms.get(source, ()):
            expected = (term.text,) if DO_NOT_TRANSLATE in entry.flags else tuple(t.text for t in usable)
            if expected or forbidden:
                is_cased = term.text in cased
                rules.append(
                    Rule(term.text, term.pos or pos, expected, forbidden, is_cased, bool(entry.flags))
                )
    return rules


def entry_rules(entries: Iterable[TermEntry], source: str, target: str) -> list[Rule]:
    """A source term that nobody has approved is held only to what its entry forbids."""
    contents = []
    for entry in entries:
        contents.append(marked := content_of(marked_only(entry)))
        approved = [term.text for term in marked.terms[source]]
        others = [term for term in content_of(entry).terms[source] if term.text not in approved]
        banned = [term for term in marked.terms.get(target, ()) if term.status == "forbidden"]
        contents.append(GlossaryEntry({source: others, target: banned}))
    return glossary_rules(contents, source, target)
