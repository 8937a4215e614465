"""All the words of one language in a batch, as columns."""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np

from lexweave.align.learned.arrays import Array, numbered, paired, renumbered
from lexweave.align.learned.commonness import commonness
from lexweave.align.learned.word_forms import (
    LEXICAL_VIEWS,
    ending,
    is_quote,
    romanised,
    root,
    script_of,
    sounds,
)
from lexweave.model.trees import CONTENT_TAGS, Sentence, Word, fold, without_compound_marks

TAGS = "X ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB none".split()  # noqa: SIM905
RELATIONS = (  # noqa: SIM905
    "dep acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj det discourse dislocated "
    "expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct reparandum "
    "root vocative xcomp none"
).split()
_TAG_NUMBERS = {tag: number for number, tag in enumerate(TAGS)}
_RELATION_NUMBERS = {relation: number for number, relation in enumerate(RELATIONS)}
_MOSTLY_OTHER_SCRIPT = 0.3
_OPENING_LETTERS = 6
_NOBODY = Word(0, "", "", "none", "_", "_", 0, "none", "_", "_")
_PRONOUN_FEATURES = ("Person=1", "Person=2", "Person=3", "PronType=Rel", "PronType=Dem", "Polarity=Neg")


def tagged(*tags: str) -> Array:
    """A table by tag number: is it one of these?"""
    return np.isin(TAGS, tags)


def related(*relations: str) -> Array:
    return np.isin(RELATIONS, relations)


class WordColumns:
    """Each column has a row for every word, and a last one for "no word", which index -1 reaches."""

    def __init__(self, sentences: Sequence[Sentence]) -> None:
        words = [*chain.from_iterable(sentence.words for sentence in sentences), _NOBODY]
        _, forms, lemmas, tags, _, feats, heads, deprels, _, _ = zip(*words, strict=True)
        self.lengths = np.array([len(sentence) for sentence in sentences])
        self.starts = np.cumsum(self.lengths) - self.lengths
        self.sentence = np.append(np.repeat(np.arange(len(sentences)), self.lengths), 0)
        self.index = np.arange(len(words)) - self.starts[self.sentence]
        self._read_labels(tags, deprels, feats)
        self._read_tree(np.array(heads))
        self._read_spellings(forms, lemmas)
        self._read_context()

    def __len__(self) -> int:
        return len(self.tag)

    def _read_labels(self, tags: Sequence[str], deprels: Sequence[str], feats: Sequence[str]) -> None:
        numbers, names = numbered(tags)
        self.tag = _column(_TAG_NUMBERS.get(name, 0) for name in names)[numbers]
        self.deprel, names = numbered(deprels)
        self.relation = _column(_RELATION_NUMBERS.get(n.partition(":")[0], 0) for n in names)[self.deprel]
        self.passive = np.array([name.endswith(":pass") for name in names])[self.deprel]
        numbers, names = numbered(feats)
        self.plurality = _column(_first_in(name, ("Number=Sing", "Number=Plur")) for name in names)[numbers]
        self.person = _column(_first_in(name, _PRONOUN_FEATURES) for name in names)[numbers]
        self.case = numbered([name.partition("Case=")[2].partition("|")[0] for name in names])[0][numbers]
        self.content = tagged(*CONTENT_TAGS)[self.tag]
        self.scored = ~tagged("PUNCT", "none")[self.tag]
        """Punctuation is left to the last step, which follows the heads."""

    def _read_tree(self, heads: Array) -> None:
        self.head = np.where(heads > 0, self.starts[self.sentence] + heads - 1, -1)
        self.depth = np.zeros(len(self))
        self.size = self.scored.astype(float)
        below = np.flatnonzero(self.head >= 0)
        above = self.head[below]
        for _ in range(self.lengths.max()):
            if not len(below):
                break
            self.depth[below] += 1
            self.size += np.bincount(above, self.scored[below], len(self))
            above = self.head[above]
            below, above = below[above >= 0], above[above >= 0]

    def _read_spellings(self, forms: Sequence[str], lemmas: Sequence[str]) -> None:
        self.form, self.forms = numbered(forms)
        romans = [romanised(form) for form in self.forms]
        self.roman = np.array(romans, object)[self.form]
        self.letters = np.array([len(roman) for roman in romans])[self.form]
        self.digits = np.array([not roman.isalpha() and any(map(str.isdigit, roman)) for roman in romans])[
            self.form
        ]
        self.capital = np.array([form[:1].isupper() for form in self.forms])[self.form] & (self.index > 0)
        latin = np.array([form.isascii() and form.isalpha() for form in self.forms])[self.form]
        self.foreign = latin & (latin[self.content].sum() < _MOSTLY_OTHER_SCRIPT * self.content.sum())
        self.commonness = commonness(self.forms, self.form)
        self.has_commonness = self.commonness.any()
        self.relative_commonness = (self.commonness - _mean(self.commonness, self.content)) / 4
        self.relative_letters = self.letters / _mean(self.letters, self.content)
        self.script = _column(map(script_of, self.forms))[self.form]
        self.bracketed = self._running([(form in "(（[") - (form in ")）]") for form in self.forms]) > 0
        self.quoted = self._running([is_quote(form) for form in self.forms]) % 2 == 1
        lemma, names = numbered(lemmas)
        keys = [fold(without_compound_marks(name)) for name in names]
        romans = [romanised(root(key)) for key in keys]
        self.roman_lemma = np.array(romans, object)[lemma]
        self.sounds = np.array([sounds(roman) for roman in romans], object)[lemma]
        self.types: dict[str, Array] = {}
        """Ways to sort the words into kinds, of which links are counted across sentences."""
        self.vocabulary: dict[str, list[str]] = {}
        for view, reduce in LEXICAL_VIEWS.items():
            numbers, self.vocabulary[view] = numbered([reduce(key) for key in keys])
            self.types[view] = numbers[lemma]
        self.types["initial"] = numbered([roman[:1] for roman in romans])[0][lemma]
        self.types["ending"] = numbered([ending(form) for form in self.forms])[0][self.form]

    def _running(self, by_form: Sequence[int]) -> Array:
        """For each word, the sum over the punctuation before it in its sentence."""
        steps = np.array(by_form, int)[self.form] * ~self.scored
        before = np.cumsum(steps) - steps
        sums: Array = before - before[self.starts][self.sentence]
        return sums

    def _read_context(self) -> None:
        rows = np.arange(len(self))
        self.previous, self.next = self.nearest(self.content)
        self.left = np.where(self.index > 0, rows - 1, -1)
        self.right = np.where(np.roll(self.index, -1) > 0, rows + 1, -1)
        self.left[-1] = self.right[-2:] = -1
        """The tokens on either side. `previous` and `next` are content words."""
        self.stretch = np.cumsum(~self.scored)
        """Words share this number when no punctuation parts them."""
        before = np.cumsum(self.content) - self.content
        self.rank = before - before[self.starts][self.sentence]
        self.content_count = np.bincount(self.sentence, self.content)[self.sentence]
        self.place = (self.rank + self.content / 2) / np.maximum(self.content_count, 1)
        self.side = np.where(self.head < 0, 0, np.sign(rows - self.head))
        marker = self._last_dependent(related("case", "mark")[self.relation])
        lemma = self.types["lemma"]
        self.count = np.bincount(lemma)[lemma]
        self.frequency = (self.count - 1) / (len(self.lengths) + 10)
        """How often a sentence elsewhere has the lemma."""
        self.marked = marker >= 0
        self.opens, self.closes = np.roll(~self.scored, 1) | (self.index == 0), np.roll(~self.scored, -1)
        self.bound_to_head = _collocation(lemma, lemma[self.head])
        self.bound_to_neighbour = np.maximum(*(_collocation(lemma, np.roll(lemma, step)) for step in (1, -1)))
        marking = np.where(self.marked, lemma[marker] + 1, 0)
        self.types["tag"] = self.tag.astype(np.int32)
        self.types["role"] = renumbered(
            paired(self.deprel * 3 + self.side + 1, self.tag == TAGS.index("VERB"))
        )
        self.types["marker"] = renumbered(
            paired(marking, np.where(self.marked, 0, self.case * 64 + self.relation))
        )
        self.types["place"] = (np.minimum(self.place * 5, 4).astype(np.int32) * 2) + (
            self.tag == TAGS.index("VERB")
        )

    def read_surface(self) -> None:
        """Without a parser, the words beside a word hint at its class and its case."""
        lemma = self.types["lemma"]
        self.opening = np.array([roman[:_OPENING_LETTERS] for roman in self.roman], object)
        self.types["left"], self.types["right"] = lemma[self.left], lemma[self.right]

    def nearest(self, wanted: Array) -> tuple[Array, Array]:
        """For each word, the nearest wanted word before it in its sentence, and after it; else -1."""
        rows = np.arange(len(self))
        before = np.append(-1, np.maximum.accumulate(np.where(wanted, rows, -1))[:-1])
        after = np.roll(np.minimum.accumulate(np.where(wanted, rows, rows[-1])[::-1])[::-1], -1)

        def in_sentence(others: Array) -> Array:
            same = (self.sentence[others] == self.sentence) & wanted[others] & (others >= 0)
            same[-1] = False
            return np.where(same, others, -1)

        return in_sentence(before), in_sentence(after)

    def _last_dependent(self, wanted: Array) -> Array:
        found = np.full(len(self), -1)
        dependents = np.flatnonzero(wanted & (self.head >= 0))
        np.maximum.at(found, self.head[dependents], dependents)
        return found

    def dependents(self, wanted: Array) -> Array:
        """How many of each word's dependents are among the wanted."""
        return np.bincount(self.head[wanted & (self.head >= 0)], minlength=len(self))


def _collocation(words: Array, company: Array) -> Array:
    """The share of a word's other occurrences that keep the same company."""
    both = renumbered(paired(words, company))
    share: Array = (np.bincount(both)[both] - 1) / np.bincount(words)[words]
    return share


def _mean(values: Array, wanted: Array) -> float:
    return float((values @ wanted + 5) / (wanted.sum() + 1))


def _column(numbers: Iterable[int]) -> Array:
    return np.fromiter(numbers, np.uint8)


def _first_in(feats: str, wanted: Sequence[str]) -> int:
    return next((number for number, feature in enumerate(wanted, start=1) if feature in feats), 0)
