"""Translates, drops and inserts articles, adpositions, auxiliaries, pronouns and punctuation."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence, Set
from typing import NamedTuple

from lexweave.model.trees import CONTENT_TAGS, fold
from lexweave.translate.transfer.classifiers import Classifiers, Cue
from lexweave.translate.transfer.source_features import SourceFeatures
from lexweave.translate.transfer.structures import LEFT_OUT, MERGED
from lexweave.translate.transfer.target_tree import FUSED, Piece, top_down
from lexweave.translate.transfer.training_trees import TrainingTree, mark_kind

# In the order in which they are filled: an article may depend on the adposition before it.
_INSERTED = ("case", "mark", "cop", "aux", "expl", "nsubj", "det", "clf")

# A free translation leaves many words unpaired that a literal one needs.
_DROP_WEIGHT = 0.35
_INSERT_ABOVE = 0.5
_RARE = 0.02
_ENOUGH = 3
_MARKERS = ("case", "mark")


class FunctionWord(NamedTuple):
    lemma: str
    upos: str
    relation: str
    tail: tuple[str, ...]

    @classmethod
    def of(cls, piece: Piece | None) -> "FunctionWord | None":
        if piece is None:
            return None
        lemma = piece.form if piece.upos == "PUNCT" else piece.lemma
        return cls(lemma, piece.upos, piece.relation, piece.tail)

    def piece(self) -> Piece:
        form = self.lemma if self.upos == "PUNCT" else ""
        return Piece(self.lemma, self.upos, self.relation, tail=self.tail, form=form)


def _parts(word: FunctionWord | None) -> Sequence[Cue]:
    return [None] if word is None else [(word.lemma, word.tail), ("relation", word.relation)]


class FunctionWords:
    def __init__(self, examples: Sequence[TrainingTree]) -> None:
        self._translations: Classifiers[FunctionWord | None] = Classifiers(_parts)
        self._insertions: Classifiers[FunctionWord | None] = Classifiers()
        self._slots = _slots_to_fill(examples)
        for example in examples:
            self._observe_translations(example)
            self._observe_insertions(example)

    def _observe_translations(self, example: TrainingTree) -> None:
        source = example.source
        for index in source.function_words:
            head, piece = example.counterparts.get(source.parent(index)), example.counterparts.get(index)
            if head is not None or piece is not None:
                cues = _translation_cues(source, index, head or (piece and piece.head) or Piece("", ""))
                for question in _questions(source, index):
                    self._translations.observe(question, cues, FunctionWord.of(piece))

    def _observe_insertions(self, example: TrainingTree) -> None:
        for head in example.counterparts.values():
            present = [piece for piece in head.dependents if piece.source is not None]
            for slot in self._open_slots(head, present):
                inserted = next((piece for piece in _inserted(head) if piece.relation == slot), None)
                cues = _insertion_cues(example.source, head, present)
                self._insertions.observe((head.upos, slot), cues, FunctionWord.of(inserted))
                present += [inserted] if inserted else []

    def _open_slots(self, head: Piece, present: Sequence[Piece]) -> Iterator[str]:
        filled = {piece.relation for piece in present}
        if any(piece.base_relation in ("nsubj", "csubj") for piece in present):
            filled |= {"nsubj", "nsubj:pass"}
        return (slot for slot in self._slots.get(head.upos, ()) if slot not in filled or slot == "mark")

    def translate(self, source: SourceFeatures, index: int, head: Piece) -> Piece | None:
        """The counterpart of a source function word, if `head` should have one."""
        word = source.word(index)
        if source.function(index) == LEFT_OUT or (head.framed and word.relation in _MARKERS):
            return None
        covers = (index, *source.children[index])
        has_content = any(source.word(part).is_content for part in covers)
        own, lemma = _questions(source, index)
        needed = 1 if word.upos in ("PRON", "PUNCT") or len(covers) > 1 else _ENOUGH
        question = own if has_content or self._translations.count(own) >= needed else lemma
        weights = self._translations.weigh(question, _translation_cues(source, index, head))
        if None in weights:
            weights[None] *= _DROP_WEIGHT
            if (
                has_content
                or not _may_be_dropped(source, index)
                or self._translations.count(question) < _ENOUGH
            ):
                del weights[None]
        if not weights:
            tail = tuple(source.word(child).form for child in covers[1:])
            piece = Piece(word.lemma, word.upos, word.deprel, origin="source", tail=tail)
            piece.form = source.spelling(index)
        elif best := max(weights, key=weights.__getitem__):
            piece = best.piece()
            piece.origin = "links"
        else:
            return None
        piece.source, piece.covers = index, covers
        return None if any(_says_the_same(other, piece) for other in head.dependents) else piece

    def insert(self, source: SourceFeatures, roots: Iterable[Piece]) -> None:
        """Adds the function words that the target needs and the source does not have."""
        pieces = top_down(roots)
        hyphens = {piece.source for piece in pieces if piece.form == "-"}
        for head in pieces:
            if head.source is None or head.relation == FUSED or _is_hyphenated(source, head, hyphens):
                continue
            for slot in self._open_slots(head, head.dependents):
                if not (head.framed and slot in _MARKERS):
                    weights = self._insertions.weigh(
                        (head.upos, slot), _insertion_cues(source, head, head.dependents)
                    )
                    if weights and weights.pop(None, 0) < 1 - _INSERT_ABOVE:
                        best = max(weights, key=weights.__getitem__)
                        assert best is not None
                        if not any(piece.lemma == best.lemma for piece in head.dependents):
                            head.attach(best.piece())


def _questions(source: SourceFeatures, index: int) -> tuple[Cue, Cue]:
    """A word is asked for by its form, and where that is rare by its lemma."""
    word = source.word(index)
    return (source.function_words[index], word.upos == "PUNCT"), (word.key, word.upos)


def _is_hyphenated(source: SourceFeatures, piece: Piece, hyphens: Set[int | None]) -> bool:
    """Whether it is the first part of `Saint-Gaudens`, which takes no function words of its own."""
    index = piece.source or 0
    return index + 1 in hyphens and source.parent(index) == index + 2 and not source.word(index).space_after


def _says_the_same(present: Piece, piece: Piece) -> bool:
    if piece.upos == "PUNCT" or piece.origin == "source":
        return False
    same_job = present.relation == piece.relation and piece.relation in ("case", "expl", "compound:prt")
    same_word = present.lemma == piece.lemma and present.upos not in CONTENT_TAGS and piece.relation != "aux"
    return same_word or (same_job and present.source is None)


def _may_be_dropped(source: SourceFeatures, index: int) -> bool:
    """Never what changes who did what: negation, conjunctions, or a pronoun that no ending can stand for."""
    word = source.word(index)
    if word.upos == "PUNCT":
        in_name = source.word(index - 1).upos == source.word(index + 1).upos == "PROPN"
        return mark_kind(word.form) == "COMMA" or (mark_kind(word.form) == "HYPHEN" and not in_name)
    if word.upos == "PRON" and word.relation in ("obj", "iobj", "obl"):
        return source.function(index) == MERGED
    return word.relation not in ("advmod", "cc") and "=Neg" not in word.feats


def _inserted(head: Piece) -> Iterator[Piece]:
    for piece in head.dependents:
        if piece.source is None and piece.base_relation in _INSERTED and piece.upos not in CONTENT_TAGS:
            yield piece


def _slots_to_fill(examples: Sequence[TrainingTree]) -> dict[str, list[str]]:
    """For each part of speech, the relations of the words that are often inserted below it."""
    heads = [head for example in examples for head in example.counterparts.values()]
    totals = Counter(head.upos for head in heads)
    counts = Counter((head.upos, piece.relation) for head in heads for piece in _inserted(head))
    slots: dict[str, list[str]] = {}
    for upos, slot in sorted(counts, key=lambda key: (_INSERTED.index(key[1].partition(":")[0]), key)):
        if counts[upos, slot] >= _RARE * totals[upos]:
            slots.setdefault(upos, []).append(slot)
    return slots


def _translation_cues(source: SourceFeatures, index: int, head: Piece) -> list[Cue]:
    word, parent = source.word(index), source.parent(index)
    above = head.head or Piece("", "")
    return [
        ("own", word.upos, source.function(index)),
        ("own features", word.feats),
        ("spacing", not word.space_after, not source.word(index - 1).space_after),
        ("next", source.word(index + 1).key),
        ("next tag", source.word(index + 1).upos),
        ("previous", source.word(index - 1).key),
        ("before", index < parent, source.function(parent)),
        ("parent", source.word(parent).key),
        ("grandparent", source.word(source.parent(parent)).key),
        ("head", fold(head.lemma)),
        ("head tag", head.upos),
        ("head relation", head.relation),
        ("above", fold(above.lemma)),
        ("above tag", above.upos),
        *source.grammar(parent),
        *{
            ("beside", p.relation): 0
            for p in head.dependents
            if p.source is not None and p.source not in source.function_words
        },
    ]


def _insertion_cues(source: SourceFeatures, head: Piece, present: Sequence[Piece]) -> list[Cue]:
    assert head.source is not None
    above, function = head.head or Piece("", ""), source.function(head.source)
    return [
        *source.grammar(head.source),
        ("lemma", fold(head.lemma)),
        ("source", source.word(head.source).key),
        ("relation", head.relation),
        ("change", function, head.relation),
        ("above", fold(above.lemma)),
        ("above", fold(above.lemma), head.relation),
        ("above tag", above.upos, head.relation),
        *(("with", piece.relation) for piece in present),
        *(("with", piece.relation, piece.lemma) for piece in present if piece.upos not in CONTENT_TAGS),
        *(("first conjunct", cue) for cue in source.grammar(above.source) if head.relation == "conj"),
    ]
