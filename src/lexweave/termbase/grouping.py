"""Gathers concepts by their source term, and source terms by their meaning."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, product

from rapidfuzz.distance import Indel

from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.trees import word_class
from lexweave.termbase.model import Candidate
from lexweave.termbase.spelling import content_words, term_key, words_of

_VARIANT_SIMILARITY = 0.84
_SHORTEST_VARIANT = 5
_SHORTEST_CLIPPING = 3
_LONGEST_ABBREVIATION = 8
_MOST_SYNONYMS = 30
"""A translation that is the commonest one of more terms than this says nothing of their meaning."""


@dataclass(eq=False)
class Group:
    """The concepts of a source term, or of several that mean the same."""

    source: str
    candidates: list[Candidate] = field(default_factory=list)
    """Commonest first."""

    @cached_property
    def seen(self) -> int:
        return sum(candidate.seen for candidate in self.candidates)

    @cached_property
    def counts(self) -> dict[str, list[tuple[str, int]]]:
        """Each language's terms, commonest first. Those that differ in case alone are one."""
        spellings: dict[str, dict[str, str]] = defaultdict(dict)
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for candidate in self.candidates:
            for lang, terms in candidate.terms.items():
                for text, count in terms:
                    counts[lang][spellings[lang].setdefault(text.lower(), text)] += count
        return {lang: own.most_common() for lang, own in counts.items()}

    @cached_property
    def heads(self) -> dict[str, str]:
        """Each language's commonest term."""
        return {lang: terms[0][0] for lang, terms in self.counts.items()}

    @cached_property
    def translations(self) -> dict[str, str]:
        """The key of the commonest term in each language but the source."""
        return {lang: term_key(text) for lang, text in self.heads.items() if lang != self.source}

    @property
    def approved(self) -> set[tuple[str, str]]:
        """In lower case, the terms of accepted concepts that people saw beside a source term."""
        found = set()
        for candidate in self.candidates:
            langs = {lang for lang, _ in candidate.approved}
            if candidate.verdict == "+" and self.source in langs and len(langs) > 1:
                found |= {(lang, text.lower()) for lang, text in candidate.approved}
        return found

    @property
    def term(self) -> str:
        return self.heads[self.source]

    def pos(self, lang: str) -> str:
        return next((word_class(each.pos[lang]) for each in self.candidates if lang in each.pos), "")

    def keys(self, lang: str) -> set[str]:
        return {term_key(text) for text, _ in self.counts.get(lang, ())}


def united(source: str, groups: Sequence[Group]) -> Group:
    if len(groups) == 1:
        return groups[0]
    candidates = sorted((each for group in groups for each in group.candidates), key=_commonest_first)
    return Group(source, candidates)


def group_concepts(candidates: Iterable[Candidate], source: str) -> list[Group]:
    """Terms join only if every two of them are synonyms, so that no ambiguous one can chain two senses."""
    terms = _by_term(candidates, source)
    places = {group: place for place, group in enumerate(terms)}
    edges = [(places[one], places[other]) for one, other in (*_synonyms(terms), *_abbreviations(terms))]
    if not edges:
        return terms
    import networkx

    cliques = [sorted(clique) for clique in networkx.find_cliques(networkx.Graph(edges))]
    cliques.sort(key=lambda clique: (-sum(terms[place].seen for place in clique), clique))
    left = dict(enumerate(terms))
    groups = [[left.pop(place) for place in clique if place in left] for clique in cliques]
    return [united(source, members) for members in groups if members] + list(left.values())


def _commonest_first(candidate: Candidate) -> tuple[int, float, str]:
    return -candidate.seen, -candidate.score, candidate.id


def _by_term(candidates: Iterable[Candidate], source: str) -> list[Group]:
    """A concept may have several source terms. The first group to hold one gets its later concepts."""
    groups: dict[tuple[str, str], Group] = defaultdict(lambda: Group(source))
    for candidate in sorted(candidates, key=_commonest_first):
        best, *others = (
            (term_key(text), word_class(candidate.pos[source])) for text, _ in candidate.terms[source]
        )
        group = groups[best]
        if candidate.verdict == "+" or (candidate.verdict is None and candidate.score >= DEFAULT_MIN_SCORE):
            group.candidates.append(candidate)
            for key in others:
                groups.setdefault(key, group)
    return [group for group in dict.fromkeys(groups.values()) if group.candidates]


def _synonyms(terms: Sequence[Group]) -> Iterator[tuple[Group, Group]]:
    """Terms with the same commonest translation, and a second reason to think that they mean the same."""
    alike: dict[tuple[str, str, str], list[Group]] = defaultdict(list)
    for group in terms:
        for lang, key in group.translations.items():
            alike[group.pos(group.source), lang, key].append(group)
    pairs = [
        (one, other)
        for groups in alike.values()
        for one, other in combinations(groups if len(groups) <= _MOST_SYNONYMS else (), 2)
        if all(other.translations.get(lang, key) == key for lang, key in one.translations.items())
    ]
    exchanged = {_difference(one.term, other.term) for one, other in pairs if " " in one.term}
    for one, other in pairs:
        shared = one.translations.keys() & other.translations.keys()
        if not _differ_in_meaning(one.term, other.term) and (
            len(shared) > 1
            or _spelled_alike(term_key(one.term), term_key(other.term))
            or all(" " in text for group in (one, other) for text in group.heads.values())
            or frozenset((one.term.lower(), other.term.lower())) in exchanged
        ):
            yield one, other


def _difference(one: str, other: str) -> frozenset[str]:
    """The words that take each other's place in two phrases: `delete a branch` and `remove a branch`."""
    return frozenset(words_of(one)) ^ frozenset(words_of(other))


def _spelled_alike(one: str, other: str) -> bool:
    """`repo` is a clipping of `repository`, but `path` is half of a compound in `pathspec`."""
    shorter, longer = sorted((one, other), key=len)
    if _SHORTEST_CLIPPING <= len(shorter) < len(longer) / 2:
        return longer.startswith(shorter)
    alike = Indel.normalized_similarity(one, other) >= _VARIANT_SIMILARITY
    return alike and len(shorter) >= _SHORTEST_VARIANT and one[0] == other[0]


def _differ_in_meaning(one: str, other: str) -> bool:
    """A term inside another is its wider term. A number or a prefix, as in `unknown`, makes another thing."""
    ours, theirs = set(words_of(one)), set(words_of(other))
    exchanged = product(ours - theirs, theirs - ours)
    return (
        ours < theirs
        or theirs < ours
        or any(map(str.isdigit, "".join(ours ^ theirs)))
        or (len(ours) == len(theirs) and any(a.endswith(b) or b.endswith(a) for a, b in exchanged))
    )


def _abbreviations(terms: Sequence[Group]) -> Iterator[tuple[Group, Group]]:
    """An abbreviation joins the one phrase that has its initials, if their translations bear that out."""
    short = {term_key(group.term.replace(".", "")): group for group in terms if _is_abbreviation(group.term)}
    phrases: dict[Group, list[Group]] = defaultdict(list)
    for group in terms if short else ():
        for letters in _initials(group.term) & short.keys():
            if _stands_for(short[letters].heads, group.heads):
                phrases[short[letters]].append(group)
    return ((found[0], abbreviation) for abbreviation, found in phrases.items() if len(found) == 1)


def _is_abbreviation(term: str) -> bool:
    return term.isupper() and " " not in term and 1 < len(term) <= _LONGEST_ABBREVIATION


def _initials(term: str) -> set[str]:
    if " " not in term:
        return set()
    capitalised = [word.lower() for word in term.split() if word[0].isupper() and not word.isupper()]
    return {
        "".join(word[0] for word in words) for words in (words_of(term), content_words(term), capitalised)
    }


def _stands_for(short: Mapping[str, str], long: Mapping[str, str]) -> bool:
    """ECB and BCE; or a name's abbreviation of some length that every language borrows."""
    pairs = [(term_key(short[lang].replace(".", "")), long[lang]) for lang in short.keys() & long.keys()]
    borrowed = len({key for key, _ in pairs}) == 1 and len(pairs[0][0]) > 2
    if borrowed and any(text[0].isupper() for _, text in pairs):
        return True
    return len(pairs) > 1 and all(key == term_key(text) or key in _initials(text) for key, text in pairs)
