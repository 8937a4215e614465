"""What an audit asks of each term."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from lexweave.reading.glossaries.model import GlossaryEntry
from lexweave.termbase.audit import Rule
from lexweave.termbase.entries import content_of, marked_only, pos_of
from lexweave.termbase.model import TermEntry
from lexweave.termbase.spelling import term_key, words_of


def glossary_rules(entries: Iterable[GlossaryEntry], source: str, target: str) -> list[Rule]:
    """Any translation that is not forbidden will do. A source term is checked whatever its own status."""
    rules = []
    for entry in entries:
        if translations := entry.terms.get(target):
            usable = sorted(
                (t for t in translations if t.status != "forbidden"), key=lambda t: t.status != "preferred"
            )
            expected = tuple(term.text for term in usable)
            forbidden = tuple(term.text for term in translations if term.status == "forbidden")
            pos = pos_of(entry, source)
            rules += [
                Rule(term.text, term.pos or pos, expected, forbidden) for term in entry.terms.get(source, ())
            ]
    return rules


def entry_rules(entries: Iterable[TermEntry], source: str, target: str) -> list[Rule]:
    """A source term that nobody has approved is held only to what its entry forbids."""
    rules = []
    for entry in entries:
        marked = marked_only(entry)
        own = glossary_rules([content_of(marked)], source, target)
        others = [term for term in entry.terms[source] if term not in marked.terms[source]]
        rules += own + [
            Rule(t, rule.pos, (), rule.forbidden) for rule in own[:1] if rule.forbidden for t in others
        ]
    return rules


def consistency_rules(entries: Iterable[TermEntry], source: str, target: str) -> list[Rule]:
    """Rivals are held against a term's first translation. A recurring phrase overrides its words."""
    translated = [entry for entry in entries if target in entry.terms]
    varying: dict[str, list[str]] = defaultdict(list)
    for entry in translated:
        for term in entry.terms[source] if entry.terms[target][1:] else ():
            varying[term_key(term)] += map(term_key, entry.terms[target])
    rules = []
    for entry in translated:
        first, *rivals = entry.terms[target]
        words = words_of(entry.terms[source][0]) if entry.kind == "phrase" else ()
        if not rivals and (entry.count == 1 or not any(varying[word] for word in words)):
            continue
        if not rivals or not all(any(_explains(varying[w], first, rival) for w in words) for rival in rivals):
            for term in entry.terms[source]:
                usual, *others = _usual_first(entry, term, source, target)
                rules.append(Rule(term, entry.pos[source], (usual,), (), tuple(others), entry.pos[target]))
    return rules


def _usual_first(entry: TermEntry, term: str, source: str, target: str) -> Sequence[str]:
    """Where both are used, an abbreviation goes with an abbreviation, and a full form with a full form."""
    if len({text.isupper() for text in entry.terms[source]}) == 1:
        return entry.terms[target]
    return sorted(entry.terms[target], key=lambda text: text.isupper() != term.isupper())


def _explains(translations: Sequence[str], one: str, other: str) -> bool:
    """Whether two translations of a phrase differ as those of a word in it do. The word is then reported."""
    ours, theirs = ({each for each in translations if each in term_key(text)} for text in (one, other))
    return bool(ours - theirs and theirs - ours)
