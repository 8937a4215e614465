"""With no termbase, holds each of a text's terms to its own commonest translation."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from lexweave.termbase.audit import Rule
from lexweave.termbase.findings import Checked
from lexweave.termbase.model import TermEntry
from lexweave.termbase.spelling import term_key, words_of


def consistency_rules(entries: Iterable[TermEntry], source: str, target: str) -> list[Rule]:
    """Each expects any of a term's translations. A recurring phrase overrides its words."""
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
            pos, translations = entry.pos[source], tuple(entry.terms[target])
            rules += [Rule(term, pos, translations, is_cased=term.isupper()) for term in entry.terms[source]]
    return rules


def _explains(translations: Sequence[str], one: str, other: str) -> bool:
    """Whether two translations of a phrase differ as those of a word in it do. The word is then reported."""
    ours, theirs = ({each for each in translations if each in term_key(text)} for text in (one, other))
    return bool(ours - theirs and theirs - ours)


def inconsistencies(checked: Sequence[Checked]) -> Iterator[Checked]:
    """Of the uses of `consistency_rules`. What is expected is counted here, in the text that is audited."""
    counted = [(use, finding) for use, finding in checked if use.found and not use.problem]
    counted = [(use, finding) for use, finding in counted if use.is_plain]
    counts: dict[tuple[object, ...], Counter[str]] = defaultdict(Counter)
    for use, _ in counted:
        counts[use.expected, use.term.isupper()][use.found or ""] += 1
    for use, finding in counted:
        own = counts[use.expected, use.term.isupper()]
        if len(own) > 1 and finding:
            ranked = sorted(own, key=lambda text: (-own[text], use.expected.index(text)))
            use = use._replace(expected=(ranked[0],), problem="other" if use.found != ranked[0] else None)
            finding = replace(finding, expected=ranked[:1], counts={text: own[text] for text in ranked})
            yield Checked(use, finding if use.problem else None)
