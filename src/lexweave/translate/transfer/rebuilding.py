"""Builds the target tree of lemmas from a source feature structure."""

from collections.abc import Sequence

from lexweave.extract.orthography import in_case_of
from lexweave.model.concepts import Slot
from lexweave.model.fields import unescaped
from lexweave.model.trees import NO_HEAD, Word, fold
from lexweave.translate.term_trees import PLURAL
from lexweave.translate.transfer.classifiers import Classifiers, Cue
from lexweave.translate.transfer.concept_matching import IMPLIED, ConceptMatcher, parents_within
from lexweave.translate.transfer.function_words import FunctionWords
from lexweave.translate.transfer.lexical_choice import ConceptChoice, LexicalChoice
from lexweave.translate.transfer.source_features import SourceFeatures
from lexweave.translate.transfer.target_tree import FUSED, Piece
from lexweave.translate.transfer.training_trees import TrainingTree, piece_of

_AGREEING = frozenset({"amod", "det", "aux", "cop", "expl"})
_CLAUSAL = frozenset({"csubj", "ccomp", "xcomp"})


class Transfer:
    def __init__(self, examples: Sequence[TrainingTree]) -> None:
        self._senses = LexicalChoice(examples)
        self._function_words = FunctionWords(examples)
        self._relations: Classifiers[str] = Classifiers()
        self._fusions: Classifiers[bool] = Classifiers()
        for example in examples:
            self._observe_relations(example)

    def _observe_relations(self, example: TrainingTree) -> None:
        source = example.source
        for index, node in enumerate(source.nodes):
            head, piece = example.counterparts.get(node.parent), example.counterparts.get(index)
            if head is None or index in source.function_words:
                continue
            parallel = piece is not None and piece.head is head
            if piece and parallel:
                cues = _relation_cues(source, index, piece, head)
                self._relations.observe(node.function, cues, piece.relation)
            if _may_fuse(source, index, head) and (parallel or index in example.fused):
                self._fusions.observe(node.function, _fusion_cues(source, index), not parallel)

    def build(self, source: SourceFeatures, lexicon: ConceptMatcher) -> list[Piece]:
        """The roots of the target tree. Every source word but a function word has a piece in it."""
        senses = self._senses.concepts(source, lexicon)
        top = Piece("", "")
        hosts = {NO_HEAD: top}
        slots = {
            filler: slot
            for index, sense in senses.items()
            for filler, slot in _telling_slots(source, index, sense).items()
        }
        function_words = []
        for index in source.structure.top_down:
            parent = source.parent(index)
            if index in hosts or parent not in hosts:
                continue  # It is part of a phrase, or of a fixed function word.
            if index in source.function_words and index not in slots and index not in senses:
                function_words.append(index)
                continue
            if index in senses:
                piece = _concept_pieces(index, senses[index])
                if piece.origin == "termbase":
                    _settle_term(piece, source.word(index), senses[index])
                hosts |= dict.fromkeys(senses[index].match.words, piece)
            else:
                piece = hosts[index] = self._single_piece(source, index, lexicon)
            hosts[source.projective_parents[index]].attach(piece)
            if index in slots:
                _fill_slot(piece, slots[index], hosts[parent])
            elif parent != NO_HEAD:
                piece.relation = self._relation(source, index, piece, hosts[parent])
        for root in top.dependents:
            root.head = None
        for index in function_words:
            if helper := self._function_words.translate(source, index, hosts[source.parent(index)]):
                # A stranded preposition belongs with its noun, wherever the source has it.
                parent = source.projective_parents[index] if helper.upos == "PUNCT" else source.parent(index)
                hosts[parent].attach(helper)
        for sense in senses.values():
            _reorder_arguments(sense, hosts)
        self._function_words.insert(source, top.dependents)
        return top.dependents

    def _single_piece(self, source: SourceFeatures, index: int, lexicon: ConceptMatcher) -> Piece:
        word = source.word(index)
        piece = Piece(word.lemma, word.upos, source=index, origin="source", covers=(index,))
        if linked := self._senses.linked(source.word(index), lexicon):
            piece.lemma, piece.upos, piece.tail = linked
            piece.origin = "links"
        else:
            piece.form = source.spelling(index)
        return piece

    def _relation(self, source: SourceFeatures, index: int, piece: Piece, head: Piece) -> str:
        function = source.function(index)
        translated_nouns = all(
            p.upos == "NOUN" and p.origin != "source" and len(p.covers) == 1 for p in (piece, head)
        )
        fusible = translated_nouns and not piece.dependents and _may_fuse(source, index, head)
        if fusible and self._fusions.choose(function, _fusion_cues(source, index), False):
            return FUSED
        cues = _relation_cues(source, index, piece, head)
        return self._relations.choose(function, cues, source.word(index).deprel)


def _concept_pieces(index: int, sense: ConceptChoice) -> Piece:
    """A copy of the target expression's tree. Its head and what agrees with it are still to be inflected."""
    match, mention, sentence = sense.match, sense.target.mention, sense.target.sentence
    pieces = {place: piece_of(sentence.words[place]) for place in mention.words}
    head = pieces[mention.head]
    head.source, head.relation = index, "root"
    for place, parent in parents_within(sense.target).items():
        piece, word = pieces[place], sentence.words[place]
        pieces[parent].attach(piece)
        if parent != mention.head or word.relation not in _AGREEING:
            piece.form, piece.features = in_case_of(piece.lemma, word.form), word.features
    for piece in pieces.values():
        piece.origin = match.concept.kind if match.concept.id else "termbase"
        piece.concept, piece.covers = match.concept, match.words
    return head


def _settle_term(head: Piece, original: Word, sense: ConceptChoice) -> None:
    """No sentence may show how it is used. A name stays as it is, and a noun takes the original's number."""
    ours, theirs = (each.sentence.words[each.mention.head] for each in (sense.match.source, sense.target))
    head.features = dict(theirs.features)
    if theirs.upos == "PROPN" or "Number=Plur" in theirs.feats:
        head.form = theirs.form
    elif theirs.upos == "NOUN" and "Number=Plur" in original.feats and "Number=Plur" not in ours.feats:
        head.features["Number"], head.plural = "Plur", unescaped(theirs.attributes.get(PLURAL, ""))


def _telling_slots(source: SourceFeatures, index: int, sense: ConceptChoice) -> dict[int, Slot]:
    """The target's slots by their fillers, but for bare arguments that stay what they were."""
    ours = {slot.name: slot for slot in sense.match.source.mention.slots}
    theirs = {slot.name: slot for slot in sense.target.mention.slots}
    fillers = dict(sense.match.fillers)
    # Where only one side's phrase has a preposition, the other side has a plain object.
    if IMPLIED in ours and source.word(index).upos == "VERB":
        theirs.setdefault(IMPLIED, Slot(IMPLIED, "obj", ""))
    for child in source.children[index]:
        if source.word(child).relation == "obj" and child not in sense.match.words:
            fillers.setdefault(IMPLIED, child)
    return {
        fillers[name]: slot
        for name, slot in theirs.items()
        if name in fillers and (slot.marker or slot != ours.get(name))
    }


def _fill_slot(piece: Piece, slot: Slot, predicate: Piece) -> None:
    piece.relation, piece.framed = slot.relation, True
    if slot.marker.startswith("Case="):
        piece.features["Case"] = slot.marker.removeprefix("Case=")
    elif slot.marker:
        first, *tail = slot.marker.split()
        relation = "mark" if slot.relation in _CLAUSAL else "case"
        piece.attach(
            Piece(first, "ADP", relation, origin="frame", concept=predicate.concept, tail=tuple(tail))
        )


def _reorder_arguments(sense: ConceptChoice, hosts: dict[int, Piece]) -> None:
    """Arguments that change roles change places too, into the order that the target's frame has."""
    mention, ours = (
        sense.target.mention,
        {slot.name: slot.relation for slot in sense.match.source.mention.slots},
    )
    changed = [
        sense.match.fillers[slot.name]
        for _, slot in sorted(zip(mention.fillers, mention.slots, strict=False))
        if slot.name in ours and sense.match.fillers[slot.name] in hosts
    ]
    if any(slot.relation != ours.get(slot.name) for slot in mention.slots):
        for filler, position in zip(changed, sorted(changed), strict=True):
            hosts[filler].moved_to = position


def _may_fuse(source: SourceFeatures, index: int, head: Piece) -> bool:
    return index + 1 == head.source and source.word(index).upos == "NOUN" and not source.children[index]


def _fusion_cues(source: SourceFeatures, index: int) -> list[Cue]:
    return [source.word(index).key, ("head", source.word(source.parent(index)).key)]


def _relation_cues(source: SourceFeatures, index: int, piece: Piece, head: Piece) -> list[Cue]:
    return [
        *source.grammar(index),
        ("tag", piece.upos),
        ("tags", piece.upos, head.upos),
        ("lemma", fold(piece.lemma)),
        ("head", fold(head.lemma)),
        ("head relation", head.relation),
        ("before", index < source.parent(index)),
    ]
