"""Finds the store's words, phrases and frames in a source tree."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from lexweave.model.concepts import Concept, Entry, Exemplar, Slot
from lexweave.model.trees import NO_HEAD, Sentence, fold
from lexweave.translate.terminology import Terminology
from lexweave.translate.transfer.structures import FeatureStructure

IMPLIED = "object"
"""The name of the slot that a phrase's own preposition opens."""


class Fragment(NamedTuple):
    """The words of an expression, as a tree of `Word.key`s."""

    key: str
    below: tuple["Fragment", ...]


class ConceptMatch(NamedTuple):
    """A concept whose source expression stands in the sentence."""

    concept: Concept
    source: Exemplar
    targets: Sequence[Exemplar]
    words: tuple[int, ...]
    fillers: Mapping[str, int]
    """The word that fills each slot, by the slot's name."""


class ConceptMatcher:
    """The concepts that lead from one language to another, by the lemma of their source head."""

    def __init__(
        self,
        entries: Iterable[Entry],
        source: str,
        target: str,
        min_score: float,
        terminology: Terminology | None = None,
    ) -> None:
        self.terminology = terminology
        entries = terminology.lexicon(entries) if terminology else entries
        self._by_head: dict[str, list[tuple[Fragment, ConceptMatch]]] = {}
        self.rejected: set[tuple[str, str]] = set()
        """Source and target expressions that a person has said do not translate each other."""
        for concept, exemplars in sorted(entries, key=lambda entry: entry.concept.id):
            sources, targets = (
                [_without_markers(e) for e in exemplars.get(lang, ())] for lang in (source, target)
            )
            score = min(concept.scores.get(lang, concept.score) for lang in (source, target))
            if concept.verdict == "-":
                self.rejected |= {
                    (s.mention.expression, t.mention.expression) for s in sources for t in targets
                }
            elif targets and (score >= min_score or concept.verdict == "+"):
                for exemplar in sources:
                    fragment = _fragment(exemplar)
                    unplaced = ConceptMatch(concept, exemplar, targets, (), {})
                    self._by_head.setdefault(fragment.key, []).append((fragment, unplaced))

    def matches(self, structure: FeatureStructure, index: int) -> Iterator[ConceptMatch]:
        """Every concept whose expression is headed by this word, with all its slots filled."""
        for fragment, match in self._by_head.get(structure.nodes[index].word.key, ()):
            words = _place(fragment, structure, index) or _place_in_a_row(match.source, structure, index)
            if words and (fillers := _fill(match.source, structure, words)) is not None:
                yield match._replace(words=tuple(sorted(words)), fillers=fillers)


def _without_markers(exemplar: Exemplar) -> Exemplar:
    """Leaves a slot's adposition to the slot. One that ends a phrase, as in `take care of`, makes a slot."""
    mention, sentence = exemplar.mention, exemplar.sentence
    slots, fillers = mention.slots, mention.fillers
    for index in mention.words if not slots else ():
        noun = sentence.heads[index]
        hangs_outside = (
            noun != NO_HEAD and noun not in mention.words and sentence.heads[noun] in mention.words
        )
        if hangs_outside and sentence.words[index].relation == "case":
            slots, fillers = (
                (Slot(IMPLIED, sentence.words[noun].relation, sentence.words[index].key),),
                (noun,),
            )
    markers = {index for filler in fillers for index in sentence.subtree(filler)} - {mention.head}
    words = tuple(index for index in mention.words if index not in markers)
    return exemplar._replace(mention=mention._replace(words=words, slots=slots, fillers=fillers))


def parents_within(exemplar: Exemplar) -> dict[int, int]:
    """For each word of an expression but its head, the nearest word of the expression above it."""
    mention, heads = exemplar.mention, exemplar.sentence.heads
    parents = {}
    for index in mention.words:
        if index != mention.head:
            parent = heads[index]
            while parent != NO_HEAD and parent not in mention.words:
                parent = heads[parent]
            parents[index] = mention.head if parent == NO_HEAD else parent
    return parents


def _fragment(exemplar: Exemplar) -> Fragment:
    parents = parents_within(exemplar)

    def grow(index: int) -> Fragment:
        below = tuple(grow(word) for word, parent in parents.items() if parent == index)
        return Fragment(exemplar.sentence.words[index].key, below)

    return grow(exemplar.mention.head)


def _place(fragment: Fragment, structure: FeatureStructure, index: int) -> list[int] | None:
    if structure.nodes[index].word.key != fragment.key:
        return None
    words = [index]
    for wanted in fragment.below:
        free = (child for child in structure.children[index] if child not in words)
        found = next(filter(None, (_place(wanted, structure, child) for child in free)), None)
        if found is None:
            return None
        words += found
    return words


def _place_in_a_row(exemplar: Exemplar, structure: FeatureStructure, index: int) -> list[int] | None:
    """Parsers attach the words of a term in many ways, so the same lemmas side by side will do."""
    mention = exemplar.mention
    if mention.slots or mention.upos == "VERB":
        return None
    start = index - mention.words.index(mention.head)
    keys = [exemplar.sentence.words[word].key for word in mention.words]
    if start < 0 or [node.word.key for node in structure.nodes[start : start + len(keys)]] != keys:
        return None
    words = list(range(start, start + len(keys)))
    tops = [word for word in words if structure.nodes[word].parent not in words]
    return words if len({structure.nodes[top].parent for top in tops}) == 1 else None


def _fill(exemplar: Exemplar, structure: FeatureStructure, words: list[int]) -> dict[str, int] | None:
    free = [child for word in words for child in structure.children[word] if child not in words]
    fillers = {}
    for slot in exemplar.mention.slots:
        filler = next((child for child in free if _fits(slot, structure.sentence, child)), None)
        if filler is None:
            return None
        free.remove(filler)
        fillers[slot.name] = filler
    same_voice = is_passive(structure.sentence, words[0]) == is_passive(
        exemplar.sentence, exemplar.mention.head
    )
    return fillers if same_voice or not fillers else None


def _fits(slot: Slot, sentence: Sentence, index: int) -> bool:
    word = sentence.words[index]
    if slot.relation not in (word.deprel, word.relation):
        return False
    below = (sentence.words[dependent] for dependent in sentence.dependents[index])
    markers = [text for w in below if w.relation in ("case", "mark") for text in (w.key, fold(w.form))]
    if slot.marker.startswith("Case="):
        return not markers and slot.marker in word.feats.split("|")
    return slot.marker.split()[0] in markers if slot.marker else not markers or word.relation == "nsubj"


def is_passive(sentence: Sentence, index: int) -> bool:
    helped = any(sentence.words[below].deprel.endswith(":pass") for below in sentence.dependents[index])
    return helped or "Voice=Pass" in sentence.words[index].feats
