"""How a language's sentences use each lemma: its tags, forms, gender and place."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from lexweave.model.trees import fold, without_compound_marks

# A tagger guesses an unknown noun's gender, but knows a determiner's.
_DETERMINER_VOTES = 3


class Attestation(NamedTuple):
    """A word form, and how often it was seen so."""

    lemma: str
    form: str
    upos: str
    feats: str
    determiner: str = ""
    """The features of its determiner."""
    before_noun: bool | None = None
    """None unless it modifies a noun as an adjective."""
    times: int = 1

    def shows(self, features: Sequence[str]) -> bool:
        """Whether it has all the features, but for those with `!` before them, which it must lack."""
        own = self.feats.split("|")
        return all((feature.removeprefix("!") in own) != feature.startswith("!") for feature in features)


class Usage:
    """Lemmas are given as `Word.key`."""

    def __init__(self, seen: Iterable[Attestation] = ()) -> None:
        self._by_key: dict[str, list[Attestation]] = defaultdict(list)
        self._singulars: set[str] = set()
        for attestation in seen:
            if (
                attestation.upos == "NOUN"
                and attestation.shows(["Number=Sing", "!Definite=Def"])
                and "Case=" not in attestation.feats
            ):
                self._singulars.add(fold(attestation.form))
            self._by_key[fold(without_compound_marks(attestation.lemma))].append(attestation)

    def of(self, key: str, tags: Collection[str] | None = None) -> list[Attestation]:
        return [seen for seen in self._by_key.get(key, ()) if tags is None or seen.upos in tags]

    def is_singular(self, form: str) -> bool:
        """Whether a noun was seen so in its base form, whatever lemma it was given."""
        return form in self._singulars

    def share(self, key: str, tags: Collection[str]) -> float:
        """The part of the lemma's occurrences that have one of the tags."""
        total = sum(seen.times for seen in self.of(key))
        return sum(seen.times for seen in self.of(key, tags)) / total if total else 0.0

    def is_infinitive(self, key: str) -> bool:
        return any(fold(seen.form) == key and seen.shows(["VerbForm=Inf"]) for seen in self.of(key))

    def stands_before_nouns(self, key: str) -> bool:
        places = [seen for seen in self.of(key) if seen.before_noun is not None]
        # One sentence is too little to go against the language's usual order.
        return sum(seen.times if seen.before_noun else -2 * seen.times for seen in places) > 1


def commonest(votes: Iterable[tuple[str, int]]) -> str | None:
    """Ties go by the alphabet, so that the order of the votes does not matter."""
    totals: Counter[str] = Counter()
    for value, weight in votes:
        totals[value] += weight
    return min(totals, key=lambda value: (-totals[value], value), default=None)


def gender_votes(seen: Iterable[Attestation], genders: Collection[str]) -> Iterator[tuple[str, int]]:
    for attestation in seen:
        for gender in genders:
            if f"Gender={gender}" in attestation.feats.split("|"):
                yield gender, attestation.times
            if f"Gender={gender}" in attestation.determiner.split("|"):
                yield gender, attestation.times * _DETERMINER_VOTES
