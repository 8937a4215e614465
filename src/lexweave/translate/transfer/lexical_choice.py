"""Chooses what a source word becomes: a concept, else a word that links give for it, else itself."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple

from lexweave.model.concepts import Exemplar
from lexweave.model.trees import CONTENT_TAGS, OPEN_CLASSES, Word, fold
from lexweave.translate.transfer.classifiers import Classifiers
from lexweave.translate.transfer.concept_matching import ConceptMatch, ConceptMatcher, is_passive
from lexweave.translate.transfer.source_features import SourceFeatures
from lexweave.translate.transfer.training_trees import TrainingTree

_OTHER_TAG = 0.2
_CONTEXT_FLOOR = 0.05
_FRAME_WEIGHT = 3.0
_SHORTEST_PART = 3


class ConceptChoice(NamedTuple):
    match: ConceptMatch
    target: Exemplar

    @property
    def key(self) -> str:
        return self.target.sentence.words[self.target.mention.head].key


class TranslatedWord(NamedTuple):
    lemma: str
    upos: str
    tail: tuple[str, ...]


class LexicalChoice:
    def __init__(self, examples: Sequence[TrainingTree]) -> None:
        self._contexts: Classifiers[str] = Classifiers()
        self._linked: dict[str, Counter[tuple[str, TranslatedWord]]] = defaultdict(Counter)
        lemmas = {
            piece.lemma for example in examples for piece in example.pieces if piece.upos in OPEN_CLASSES
        }
        for example in examples:
            for index, target in _linked_words(example, lemmas):
                word = example.source.word(index)
                self._linked[word.key][word.upos, target] += 1
                if index not in example.source.function_words:
                    self._contexts.observe(word.key, example.source.context(index), fold(target.lemma))

    def concepts(self, source: SourceFeatures, lexicon: ConceptMatcher) -> dict[int, ConceptChoice]:
        """The concepts that cover a sentence, by their top word. Longer matches are placed first."""
        rivals: dict[tuple[int, int, tuple[int, ...]], list[ConceptMatch]] = defaultdict(list)
        for index in source.structure.top_down:
            for match in lexicon.matches(source.structure, index):
                is_lexical = index not in source.function_words or any(
                    source.word(i).is_content for i in match.words
                )
                if is_lexical and _suits(match, source.word(index)):
                    rivals[_length(match), index, match.words].append(match)
        chosen, taken = {}, set[int]()
        for (length, index, words), matches in sorted(rivals.items(), key=lambda item: -item[0][0]):
            if taken.isdisjoint(words) and not (
                length == 1 and self._becomes_grammar(source.word(index), lexicon)
            ):
                top = next(word for word in words if source.parent(word) not in words)
                chosen[top] = self._best(source, index, matches)
                taken.update(words)
        return chosen

    def _becomes_grammar(self, word: Word, lexicon: ConceptMatcher) -> bool:
        """Concepts pair content words, so they miss that the adverb `when` mostly becomes a conjunction."""
        linked = self.linked(word, lexicon)
        return linked is not None and linked.upos in ("SCONJ", "CCONJ", "ADP", "DET", "PRON", "AUX", "PART")

    def _best(self, source: SourceFeatures, index: int, matches: Sequence[ConceptMatch]) -> ConceptChoice:
        """The target head that evidence and context favour; for that head, a frame if it is a usual one."""
        word = source.word(index)
        support = [
            (ConceptChoice(m, target), _support(m, target, word.upos))
            for m in matches
            for target in m.targets
        ]
        totals: dict[str, float] = defaultdict(float)
        for sense, weight in support:
            totals[sense.key] += weight
        in_context = self._contexts.weigh(word.key, source.context(index)) if len(totals) > 1 else {}
        key = max(totals, key=lambda key: totals[key] ** 0.5 * (in_context.get(key, 0) + _CONTEXT_FLOOR))
        finalists = (item for item in support if item[0].key == key)
        return max(finalists, key=lambda item: item[1] * (_FRAME_WEIGHT if item[0].match.fillers else 1))[0]

    def linked(self, word: Word, lexicon: ConceptMatcher) -> TranslatedWord | None:
        """The word most often linked to this one. That serves words which make no concept, as pronouns."""
        weights: dict[TranslatedWord, float] = defaultdict(float)
        for (upos, target), count in self._linked.get(word.key, Counter()).items():
            plausible = target.upos in CONTENT_TAGS or not word.is_content or count > 1
            if plausible and _is_alike(upos, word) and (word.key, fold(target.lemma)) not in lexicon.rejected:
                weights[target] += count * (1 if upos == word.upos else _OTHER_TAG)
        for target in sorted(weights, key=lambda each: -weights[each]):
            texts = target.lemma, *target.tail
            words = [word._replace(form=text, lemma=text, upos=target.upos, head=0) for text in texts]
            if not lexicon.terminology or lexicon.terminology.allows([word._replace(head=0)], words):
                return target
        return None


def _linked_words(example: TrainingTree, lemmas: Set[str]) -> Iterator[tuple[int, TranslatedWord]]:
    """What each source word became. A compound counts only if it can be split between its source words."""
    modifiers = {example.source.parent(index): index for index in sorted(example.fused)}
    for index, piece in example.counterparts.items():
        if index not in modifiers:
            yield index, TranslatedWord(piece.lemma, piece.upos, piece.tail)
        elif parts := _split_compound(piece.lemma, lemmas):
            yield index, TranslatedWord(parts[1], piece.upos, ())
            if parts[0] in lemmas:
                yield (
                    modifiers[index],
                    TranslatedWord(parts[0], example.source.word(modifiers[index]).upos, ()),
                )


def _split_compound(compound: str, lemmas: Set[str]) -> tuple[str, str] | None:
    """Two parts, of which the last is a known lemma. The first may have lost a linking letter."""
    if "-" in compound[1:-1]:
        first, _, last = compound.rpartition("-")
        return first, last
    cuts = range(_SHORTEST_PART, len(compound) - _SHORTEST_PART + 1)
    for cut in cuts:
        if compound[cut:] in lemmas:
            return compound[:cut] if compound[:cut] in lemmas else compound[: cut - 1], compound[cut:]
    return None


def _length(match: ConceptMatch) -> int:
    """Its words, with the prepositions of its slots: `look for` is longer than `look`."""
    slots = match.source.mention.slots
    return len(match.words) + sum(slot.relation in ("obl", "nmod") and bool(slot.marker) for slot in slots)


def _is_alike(upos: str, word: Word) -> bool:
    """Whether what is known under one tag may serve for this word. Taggers confuse open classes."""
    if upos == word.upos:
        return upos != "PUNCT"
    if word.upos == "PROPN":
        # `Apple` is no fruit, but taggers also take the words of a heading for names.
        in_heading = word.relation == "root" or (word.form.isupper() and len(word.form) > 3)
        return in_heading and upos in OPEN_CLASSES
    if upos == "PROPN":
        return word.form[:1].isupper() and word.upos in OPEN_CLASSES
    return (upos in OPEN_CLASSES) == (word.upos in OPEN_CLASSES) and word.upos not in ("PRON", "PUNCT")


def _suits(match: ConceptMatch, word: Word) -> bool:
    source, target = match.source, match.targets[0]
    if match.fillers:
        # Generation keeps the source's voice.
        return is_passive(source.sentence, source.mention.head) == is_passive(
            target.sentence, target.mention.head
        )
    if source.mention.upos == word.upos or len(match.words) > 1:
        return True
    return len(target.mention.words) == 1 and _is_alike(source.mention.upos, word)


def _support(match: ConceptMatch, target: Exemplar, upos: str) -> float:
    concept = match.concept
    weight = concept.count * concept.score * match.source.share * target.share
    return weight * (1 if match.source.mention.upos == upos else _OTHER_TAG)
