"""The `transfer` engine: tree, feature structure, transfer, generation."""

from collections.abc import Iterable, Iterator, Sequence

from lexweave.model.trees import Sentence, Word
from lexweave.translate.model import Translation, TranslationPart
from lexweave.translate.transfer.agreement import Agreement
from lexweave.translate.transfer.concept_matching import ConceptMatcher
from lexweave.translate.transfer.inflection import Paradigms, free_words
from lexweave.translate.transfer.maps import Maps
from lexweave.translate.transfer.order import WordOrder
from lexweave.translate.transfer.rebuilding import Transfer
from lexweave.translate.transfer.source_features import SourceFeatures
from lexweave.translate.transfer.structures import analyse
from lexweave.translate.transfer.surface import Spelling
from lexweave.translate.transfer.target_tree import Piece
from lexweave.translate.transfer.training_trees import LinkedTrees, example_of


class Translator:
    """All that is learned from aligned pairs. A lexicon comes with the sentences that it was read for."""

    def __init__(self, pairs: Sequence[LinkedTrees], maps: Maps) -> None:
        examples = [example_of(pair, maps) for pair in pairs]
        self._maps = maps
        self._transfer = Transfer(examples)
        self._order = WordOrder(examples)
        self._agreement = Agreement(examples)
        self._spelling = Spelling([pair.target for pair in pairs])
        self._words = [(word, 1) for pair in pairs for word in free_words(pair.target)]

    def translate(
        self, sentences: Iterable[Sentence], lexicon: ConceptMatcher, forms: Iterable[tuple[Word, int]] = ()
    ) -> Iterator[Translation]:
        """`forms` are target words with their counts, from beyond the pairs."""
        paradigms = Paradigms([*self._words, *forms])
        for sentence in sentences:
            source = SourceFeatures(analyse(sentence, self._maps))
            roots = self._transfer.build(source, lexicon)
            arranged = [piece for root in roots for piece in self._order.arrange(source, root)]
            self._agreement.inflect(source, roots, arranged, paradigms)
            tokens = self._spelling.write(arranged, sentence)
            text = "".join(token.text + " " * token.space_after for token in tokens)
            yield Translation(sentence.text, " ".join(text.split()), _parts(sentence, arranged))


def _parts(sentence: Sentence, arranged: Sequence[Piece]) -> tuple[TranslationPart, ...]:
    """The pieces in order, those of one phrase together."""
    groups: dict[object, list[Piece]] = {}
    for piece in arranged:
        groups.setdefault(piece.covers or piece, []).append(piece)
    return tuple(
        TranslationPart(
            " ".join(sentence.words[index].form for index in first.covers),
            " ".join(form for piece in (first, *others) for form in (piece.form, *piece.tail)),
            first.origin,
            first.concept.id if first.concept else None,
        )
        for first, *others in groups.values()
    )
