"""The `transfer` engine: tree, feature structure, transfer, generation."""

from collections.abc import Iterable, Iterator, Sequence

from lexweave.extract.orthography import is_spaced
from lexweave.model.trees import Sentence, Word
from lexweave.termbase.spelling import words_of
from lexweave.translate.model import Translation, TranslationPart
from lexweave.translate.terminology import UNAVOIDABLE, Terminology, forbidden_among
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
            yield self._written(sentence, arranged, lexicon.terminology)

    def _written(
        self, sentence: Sentence, arranged: Sequence[Piece], terms: Terminology | None
    ) -> Translation:
        """The words that would spell a forbidden term are left untranslated."""
        while True:
            tokens = self._spelling.write(arranged, sentence)
            text = " ".join("".join(token.text + " " * token.space_after for token in tokens).split())
            if not (forbidden := terms and forbidden_among(terms.departures(sentence.text, text))):
                return Translation(sentence.text, text, _parts(sentence, arranged))
            own = (piece for token in tokens if _is_part(token.text, forbidden) for piece in token.pieces)
            piece = next((each for each in own if each.source is not None and each.origin != "source"), None)
            if piece is None or piece.source is None:
                return Translation(sentence.text, "", problem=UNAVOIDABLE.format(forbidden))
            piece.form, piece.tail = sentence.words[piece.source].form, ()
            piece.origin, piece.concept = "source", None


def _is_part(token: str, term: str) -> bool:
    words = words_of(term)
    return not set(words_of(token)).isdisjoint(words) or (not is_spaced(term) and token in term)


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
            (first.concept and first.concept.id) or None,
        )
        for first, *others in groups.values()
    )
