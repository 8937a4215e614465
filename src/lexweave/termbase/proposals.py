"""Proposes terms for own entries, from the concepts that share a term with them."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from lexweave.concepts.terms import Summary, spelling
from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.trees import may_translate, word_class
from lexweave.termbase.entries import CountedTerm, counted_terms, with_terms
from lexweave.termbase.model import SavedEntry, TermEntry
from lexweave.termbase.own import OwnTerms, own_terms
from lexweave.termbase.statements import USABLE

_MOST_PROPOSED = 3
_LOOSE = 0.6
"""What is left of a score if the entry has an inflected form, or differs in a third language."""
_RIGHT_BY_CHANCE = 0.4
"""Senses overlap, so a translation that is given to the wrong one is still right so often."""
_OTHER_CLASS = 0.25
"""The weight of a translation whose head is in another class. A suffix may have made a noun of it."""
_DEFINING_WORD = 3
_NOUN_WEIGHT = 4
"""Terms are mostly nouns, so an entry with no part of speech is one unless others are so much commoner."""

Contexts = Callable[[Collection[str], Collection[str]], Mapping[str, Collection[str]]]
"""Gives, for concepts' ids and some languages, the content words of their sentences."""


class ProposedTerm(NamedTuple):
    text: str
    score: float
    seen: int
    pos: str
    concepts: Sequence[str]


Proposals = Mapping[str, Sequence[ProposedTerm]]
"""By language, best first."""


@dataclass(eq=False)
class _Claim:
    """An entry's, to one translation."""

    entry: SavedEntry
    lang: str
    text: str
    pos: str
    source_class: str
    is_firm: bool = False
    score: float = 0
    sources: dict[tuple[str, str], int] = field(default_factory=dict)
    """The entry's terms that lead to it, each with the rank of this sense among its own."""
    seen: Counter[str] = field(default_factory=Counter)
    """By concept."""


def proposed_terms(
    entries: Sequence[SavedEntry], concepts: Sequence[Summary], contexts: Contexts
) -> dict[str, Proposals]:
    """By entry id, for the languages that it lacks. Entries with one term share out its translations."""
    claims = _claims(entries, concepts)
    rivals: dict[tuple[tuple[str, str], str, str, str], list[_Claim]] = defaultdict(list)
    for claim in claims:
        for source in claim.sources:
            rivals[source, claim.lang, claim.text.lower(), claim.source_class].append(claim)
    contested = {each for own in rivals.values() if len(own) > 1 for claim in own for each in claim.seen}
    words = contexts(contested, {lang for (lang, _), *_ in rivals})

    def weight(claim: _Claim, source: tuple[str, str]) -> float:
        """A word's first senses are its commonest, and a definition's words in the text speak for another."""
        defining = set(re.findall(r"\w+", claim.entry.content.definition.lower()))
        shared = {word for each in claim.seen for word in words.get(each, ()) if word in defining}
        return (1 + _DEFINING_WORD * len(shared - {source[1]})) / (1 + claim.sources[source])

    certainties: dict[_Claim, float] = {}
    for (source, *_), own in rivals.items():
        # Synonyms that are translated alike tell the sense best.
        most = max((claim.is_firm, len(claim.sources)) for claim in own)
        weights = {
            claim: weight(claim, source) for claim in own if (claim.is_firm, len(claim.sources)) == most
        }
        winner = max(weights, key=weights.__getitem__)
        certainty = _RIGHT_BY_CHANCE + (1 - _RIGHT_BY_CHANCE) * weights[winner] / sum(weights.values())
        certainties[winner] = max(certainty, certainties.get(winner, 0))
    won: dict[str, dict[str, list[_Claim]]] = defaultdict(lambda: defaultdict(list))
    for claim, certainty in certainties.items():
        if all(lang != claim.lang for lang, _ in own_terms(claim.entry)):
            claim.score *= certainty
            won[claim.entry.id][claim.lang].append(claim)
    return {key: {lang: list(_best(each)) for lang, each in own.items()} for key, own in won.items()}


def _claims(entries: Sequence[SavedEntry], concepts: Sequence[Summary]) -> list[_Claim]:
    """In the order of the entries."""
    own, claims = OwnTerms(entries), dict[tuple[str, ...], _Claim]()
    for concept in sorted(concepts, key=lambda each: (-each.seen, each.id)):
        terms = [term for term in concept.terms if term.score >= DEFAULT_MIN_SCORE or term.approved]
        matches = defaultdict(list)
        for term in terms:
            cited = {spelling(term.text), spelling(term.expression)}
            forms = term.forms if word_class(term.pos) == "NOUN" else ()
            for entry, given in own.spelled(term.lang, {*cited, *forms}, term.pos):
                is_cited = (entry, given) in own.spelled(term.lang, cited, term.pos)
                matches[entry.id].append((entry, given, term, is_cited))
        for found in matches.values():
            entry, given, source, is_cited = max(found, key=lambda each: (each[3], each[2].seen))
            agreeing = {term.lang for _, _, term, _ in found}
            differing = {lang for lang, _ in own_terms(entry)} & {term.lang for term in terms} - agreeing
            unwanted = {(lang, text.lower()) for lang, text in entry.rejected}
            unwanted |= {
                (lang, each.text.lower())
                for lang, listed in entry.content.terms.items()
                for each in listed
                if each.status == "forbidden"
            }
            for term in terms:
                key = term.lang, term.text.lower()
                if agreeing == {term.lang} or key in unwanted or not may_translate(given.pos, term.pos):
                    continue
                kind, is_firm = word_class(source.pos), is_cited and not differing
                new = _Claim(entry, term.lang, term.text, term.pos, kind)
                claim = claims.setdefault((entry.id, *key, kind), new)
                claim.is_firm |= is_firm
                claim.score = max(claim.score, min(source.score, term.score) * (1 if is_firm else _LOOSE))
                claim.sources |= {(t.lang, t.text.lower()): listed.sense for _, listed, t, _ in found}
                claim.seen[concept.id] = min(term.seen, source.seen)
    places = {entry.id: place for place, entry in enumerate(entries)}
    return sorted(claims.values(), key=lambda claim: places[claim.entry.id])


def _best(claims: Sequence[_Claim]) -> Iterator[ProposedTerm]:
    """Of one entry and language, and all in one part of speech."""
    claims = [claim for claim in claims if claim.is_firm] or claims
    uses = Counter[str]()
    for claim in claims:
        uses[claim.source_class] += claim.seen.total() * (_NOUN_WEIGHT if claim.source_class == "NOUN" else 1)
    ranked = sorted(
        claims,
        key=lambda each: (
            -len(each.sources),
            -uses[each.source_class],
            -each.seen.total()
            * each.score
            * (1 if may_translate(each.source_class, each.pos) else _OTHER_CLASS),
            each.text,
        ),
    )
    first = ranked[0]
    alike = [c for c in ranked if c.source_class == first.source_class and may_translate(c.pos, first.pos)]
    for claim in alike[:_MOST_PROPOSED]:
        yield ProposedTerm(claim.text, round(claim.score, 3), claim.seen.total(), claim.pos, list(claim.seen))


def claimed(proposals: Mapping[str, Proposals]) -> set[tuple[str, str]]:
    """Each entry's id with those of the concepts that its proposals come from."""
    return {(key, each) for key, own in proposals.items() for each in evidence_of(own)}


def evidence_of(proposals: Proposals) -> list[str]:
    return list(dict.fromkeys(key for own in proposals.values() for term in own for key in term.concepts))


def with_proposals(entry: TermEntry, proposals: Proposals, langs: Sequence[str]) -> TermEntry:
    """Those in `langs` come first, unless a person has chosen a term."""
    terms = {lang: counted_terms(entry, lang) if lang in entry.terms else [] for lang in langs}
    proposed, pos, concepts = {}, dict(entry.pos), list(entry.concepts)
    for lang in (lang for lang in langs[1:] if lang in proposals and not any(map(_is_chosen, terms[lang]))):
        shown = {term.text.lower(): term for term in terms[lang]}
        leading = [shown.pop(p.text.lower(), CountedTerm(p.text, p.seen, None)) for p in proposals[lang]]
        terms[lang] = [*leading, *shown.values()]
        proposed[lang] = {term.text: p.score for term, p in zip(leading, proposals[lang], strict=True)}
        pos[lang] = pos.get(lang) or word_class(proposals[lang][0].pos)
        concepts += (each for proposal in proposals[lang] for each in proposal.concepts)
    if not proposed:
        return entry
    first = proposals[next(iter(proposed))]
    entry = replace(entry, pos=pos, proposed=proposed, concepts=list(dict.fromkeys(concepts)))
    entry = replace(entry, score=first[0].score, count=entry.count or sum(each.seen for each in first))
    return with_terms(entry, terms)


def _is_chosen(term: CountedTerm) -> bool:
    return term.status in USABLE
