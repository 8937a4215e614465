"""The methods that read sentences and their links."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING

from lexweave.concepts.view import SegmentView, spans_of, view_of
from lexweave.lexicon.base import StoreBase
from lexweave.model.tables import Stream, Table
from lexweave.store.corpora import find_corpus
from lexweave.store.segments import SegmentHeading, find_segment, neighbours, segment_page
from lexweave.store.sentences import stream_conllu

if TYPE_CHECKING:
    import conllu

    from lexweave.lexicon.search.concordance import ConcordanceLine
    from lexweave.lexicon.search.divergences import Divergence
    from lexweave.lexicon.search.pattern_search import PatternMatch, PatternSource


class DrawnSegment(SegmentView):
    """A `SegmentView` that a notebook draws."""

    def draw(
        self, source: str | None = None, target: str | None = None, *, same_direction: bool = False
    ) -> str:
        """As `store.draw`.

        Args:
            source: The upper tree's language.
            target: The lower tree's language.
            same_direction: Run both sentences as the upper one's script runs.

        >>> store.segment("demo", "flood-01").draw("it", "sv")
        '<?xml...<svg...'
        """
        from lexweave.writing.drawing.svg import draw_segment
        from lexweave.writing.xml import DECLARATION

        return _Svg(f"{DECLARATION}{draw_segment(self, source, target, same_direction=same_direction)}\n")

    def _repr_svg_(self) -> str:
        return self.draw()


class _Svg(str):
    def _repr_svg_(self) -> str:
        return self


@dataclass(frozen=True, repr=False)
class SegmentInCorpus(DrawnSegment):
    """A `SegmentView` with what a page needs to show it. Words are given by their index from 0."""

    spans: Mapping[str, Sequence[tuple[int, int]]]
    """Each word's place in `texts`, in code points."""
    drawn: Sequence[str]
    """The languages of its drawing: those asked for, made up to two."""
    previous: str | None
    next: str | None


class Sentences(StoreBase):
    """Sentences and links. A segment is named by its id, or by the sent_id of one of its sentences."""

    def concordance(
        self,
        text: str,
        lang: str | None = None,
        *,
        to: Sequence[str] = (),
        corpus: str | None = None,
        limit: int | None = None,
    ) -> Stream["ConcordanceLine"]:
        """Each place where a word or phrase stands, beside its translations.

        Args:
            text: A word or phrase.
            lang: Only where it stands in this language.
            to: Beside these languages only.
            corpus: Only in this corpus.
            limit: At most so many.

        >>> next(store.concordance("bridge", "en", to=["it"])).texts["it"]
        '...pont...'
        """
        from lexweave.lexicon.search.concordance import concordance

        return Stream(islice(concordance(self._graph, text, lang, to, corpus), limit))

    def segments(self, corpus: str, *, limit: int = 20, skip: int = 0) -> Table[SegmentHeading]:
        """A page of a corpus's segments, in order.

        Args:
            corpus: Its name in the store.
            limit: At most so many.
            skip: Pass over so many first.

        >>> sorted(store.segments("demo")[0].texts)
        ['en', 'it', 'sv']
        """
        return Table(segment_page(self._graph, corpus, skip, limit))

    def segment(self, corpus: str, segment: str) -> DrawnSegment:
        """One segment's trees, links and occurrences.

        Args:
            corpus: Its name in the store.
            segment: The segment.

        >>> store.segment("demo", store.segments("demo")[0].id).words["en"][0].upos
        'PRON'
        """
        return DrawnSegment(**vars(view_of(find_segment(self._graph, corpus, segment))))

    def segment_in_corpus(
        self, corpus: str, segment: str, source: str | None = None, target: str | None = None
    ) -> SegmentInCorpus:
        """As `segment`, with the ids of its neighbours and the places of its words in the texts.

        Args:
            corpus: Its name in the store.
            segment: The segment.
            source: As for `draw`.
            target: As for `draw`.

        >>> first, second = store.segments("demo", limit=2)
        >>> store.segment_in_corpus("demo", first.id).next == second.id
        True
        """
        from lexweave.writing.drawing.svg import drawn_languages

        found = find_segment(self._graph, corpus, segment)
        view, trees = view_of(found), found.trees.items()
        before, after = neighbours(self._graph, found)
        spans = {lang: [spans_of(tree, [n])[0] for n in range(len(tree))] for lang, tree in trees}
        drawn = drawn_languages(view, source, target)
        return SegmentInCorpus(**vars(view), spans=spans, drawn=drawn, previous=before, next=after)

    def draw(
        self,
        corpus: str,
        segment: str,
        source: str | None = None,
        target: str | None = None,
        *,
        same_direction: bool = False,
    ) -> str:
        """Two of a segment's trees and their links, as the text of an SVG file.

        Args:
            corpus: Its name in the store.
            segment: The segment.
            source: The upper tree's language.
            target: The lower tree's language.
            same_direction: Run both sentences as the upper one's script runs.

        >>> svg = store.draw("demo", store.segments("demo")[0].id, "en", "it")
        """
        return self.segment(corpus, segment).draw(source, target, same_direction=same_direction)

    def trees(self, corpus: str, lang: str) -> Iterator["conllu.TokenList"]:
        """One language's sentences as they were imported, as values of the `conllu` package.

        Args:
            corpus: Its name in the store.
            lang: One of its languages.

        >>> next(store.trees("demo", "en"))[0]["upos"]
        'PRON'
        """
        import conllu

        stored = stream_conllu(self._graph, corpus, find_corpus(self._graph, corpus).language(lang))
        return (tree for text in stored for tree in conllu.parse(text))

    def divergences(self, source: str, target: str, *, corpus: str | None = None) -> Table["Divergence"]:
        """The changes of tag and of relation between linked words, commonest first.

        Args:
            source: One language.
            target: The other language.
            corpus: Only in this corpus.

        >>> sorted({change.level for change in store.divergences("en", "it")})
        ['pos', 'relation']
        """
        from lexweave.lexicon.search.divergences import divergences

        return Table(divergences(self._graph, source, target, corpus))

    def match(
        self, patterns: Mapping[str, "PatternSource"], *, corpus: str | None = None, limit: int | None = None
    ) -> Stream["PatternMatch"]:
        """Subtrees that fit a pattern in each language, and whose roots are linked.

        Args:
            patterns: For each language a gf-ud pattern, or the `Path` of a file with one.
            corpus: Only in this corpus.
            limit: At most so many.

        >>> next(store.match({"en": 'LEMMA "bridge"', "it": 'POS "NOUN"'})).subtrees["it"]
        '...pont...'
        """
        from lexweave.lexicon.search.pattern_search import find_matches, parse_patterns

        return Stream(islice(find_matches(parse_patterns(patterns), self._graph, corpus), limit))
