"""With no termbase, holds each of a text's terms to its own commonest translation."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from rapidfuzz.distance import Prefix

from lexweave.lang.frequencies import general_frequencies
from lexweave.model.trees import word_class
from lexweave.termbase.audit import Rule
from lexweave.termbase.findings import Checked
from lexweave.termbase.model import TermEntry
from lexweave.termbase.spelling import term_key, words_of

_EVERYDAY_NOUN, _EVERYDAY_WORD = 3e-4, 2e-6
"""Shares of general text."""
_SHORTEST_STEM = 4
_LONGEST_ENDING = 2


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
        if _is_general(entry, source):
            continue
        if not rivals and (entry.count == 1 or not any(varying[word] for word in words)):
            continue
        if not rivals or not all(any(_explains(varying[w], first, rival) for w in words) for rival in rivals):
            pos, translations = entry.pos[source], tuple(entry.terms[target])
            rules += [Rule(term, pos, translations, is_cased=term.isupper()) for term in entry.terms[source]]
    return rules


def _is_general(entry: TermEntry, source: str) -> bool:
    """Everyday words have many senses, and nobody expects one translation of `allow` or `time`."""
    is_noun, common = word_class(entry.pos[source]) == "NOUN", general_frequencies(source)
    rarest = min(common.get(word, 0) for word in words_of(entry.terms[source][0]))
    if entry.kind == "phrase":
        return not is_noun
    return rarest > (_EVERYDAY_NOUN if is_noun else _EVERYDAY_WORD)


def _is_rival(one: str, other: str) -> bool:
    """Another word, or another spelling. A part of a translation is neither, nor is a word of its stem."""
    ours, theirs = (term_key(text).rstrip("ー") for text in (one, other))
    shorter = min(len(ours), len(theirs))
    is_derived = Prefix.similarity(ours, theirs) >= max(_SHORTEST_STEM, shorter - _LONGEST_ENDING)
    return ours == theirs or not (is_derived or ours in theirs or theirs in ours)


def _explains(translations: Sequence[str], one: str, other: str) -> bool:
    """Whether two translations of a phrase differ as those of a word in it do. The word is then reported."""
    ours, theirs = ({each for each in translations if each in term_key(text)} for text in (one, other))
    return bool(ours - theirs and theirs - ours)


def inconsistencies(
    checked: Sequence[Checked], with_senses: Callable[[Sequence[Checked]], list[Checked]]
) -> list[Checked]:
    """Of the uses of `consistency_rules`. Any in another sense are set aside, and the rest recounted."""
    plain, aside = [each for each in checked if each.use.is_plain], list[Checked]()
    while True:
        judged = with_senses(list(_against_the_commonest(plain)))
        if not (others := [each for each in judged if each.use.unchecked]):
            return judged + aside
        aside += others
        ids = {each.finding.id for each in others if each.finding}
        plain = [each for each in plain if each.finding and each.finding.id not in ids]


def _against_the_commonest(checked: Sequence[Checked]) -> Iterator[Checked]:
    counts: dict[tuple[object, ...], Counter[str]] = defaultdict(Counter)
    for use, _ in checked:
        counts[use.expected, use.term.isupper()][use.found or ""] += 1
    for use, finding in checked:
        own = counts[use.expected, use.term.isupper()]
        usual, *others = sorted(own, key=lambda text: (-own[text], use.expected.index(text)))
        ranked = [usual, *(text for text in others if _is_rival(text, usual))]
        if ranked[1:] and use.found in ranked and finding:
            use = use._replace(expected=(ranked[0],), problem="other" if use.found != ranked[0] else None)
            finding = replace(finding, expected=ranked[:1], counts={text: own[text] for text in ranked})
            yield Checked(use, finding if use.problem else None)
