"""Finds the candidates for a termbase in a text that has no translation."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from lexweave.align.unparsed import is_unparsed
from lexweave.extract.citation import describe
from lexweave.extract.noun_phrases import head_of, noun_phrases
from lexweave.extract.sentence_syntax import NOUNS, Syntax
from lexweave.lang.inflector import inflector
from lexweave.mend.annotating import annotate
from lexweave.model.concepts import Mention
from lexweave.model.trees import Sentence, revised, word_class
from lexweave.termbase.model import WORDS_IN_AN_EXAMPLE, Candidate
from lexweave.termbase.spelling import term_key
from lexweave.termbase.usage import usage_of

_TAGS = NOUNS | {"VERB", "ADJ"}
_MOST_LEXICAL_WORDS = 4


class LoneText:
    def __init__(self, trees: Sequence[Sentence], lang: str) -> None:
        self.lang = lang
        found = annotate((lang, lang), [(tree, Sentence(())) for tree in trees], [()] * len(trees))
        self.trees = [revised(tree, each.mends[0]) for tree, each in zip(trees, found, strict=True)]
        """Mended as far as a text shows its parser's mistakes with no translation to help."""
        self.usage = usage_of(self.trees)

    def candidates(
        self, min_count: int, wanted: Iterable[str] = (), taken: Sequence[Sequence[frozenset[int]]] = ()
    ) -> list[Candidate]:
        """Its words and, if it has tags, its noun phrases. `wanted` terms are given however rare.

        `taken` has, for each tree, the words of terms that are known. What stands inside one is passed over.
        """
        uses: dict[tuple[str, str], list[tuple[Mention, int]]] = defaultdict(list)
        has_tags, keys = not is_unparsed(self.trees), set(map(term_key, wanted))
        for number, tree in enumerate(self.trees):
            for mention in _mentions(Syntax(tree, self.lang), has_tags=has_tags):
                if not (taken and any(known.issuperset(mention.words) for known in taken[number])):
                    uses[mention.expression, word_class(mention.upos)].append((mention, number))
        return [
            self._candidate([mention for mention, _ in own], [number for _, number in own])
            for _, own in sorted(uses.items())
            if len(own) >= min_count or term_key(own[0][0].term) in keys
        ]

    def _candidate(self, mentions: Sequence[Mention], segments: Sequence[int]) -> Candidate:
        terms = Counter(each.term for each in [each for each in mentions if each.natural] or mentions)
        if mentions[0].upos == "X" and not any(map(inflector(self.lang).is_listed, terms)):
            terms = Counter(each.form for each in mentions)  # With no tag to go by, a lemma may be no word.
        counted = {self.lang: [(min(terms, key=lambda text: (-terms[text], text.swapcase())), len(mentions))]}
        ((tag, _),) = Counter(sorted(each.upos for each in mentions)).most_common(1)
        example = min(
            (self.trees[n] for n in segments), key=lambda tree: abs(len(tree) - WORDS_IN_AN_EXAMPLE)
        )
        candidate = Candidate("", 1.0, len(mentions), None, {self.lang: tag}, counted, mentions[0].kind)
        return candidate._replace(example=example.text, segments=segments)


def _mentions(syntax: Syntax, *, has_tags: bool) -> Iterator[Mention]:
    hyphens = set(filter(syntax.is_hyphen, range(len(syntax.words))))
    for index, tag in enumerate(syntax.tags):
        is_whole = hyphens.isdisjoint((index - 1, index + 1))
        if tag in _TAGS and syntax.lexical[index] and syntax.is_word(index) and is_whole:
            yield describe(syntax, [index, *syntax.inseparable(index)], index, "word")
    for span in noun_phrases(syntax) if has_tags else ():
        if len(syntax.lexical_among(span)) <= _MOST_LEXICAL_WORDS:
            yield describe(syntax, span, head_of(syntax, span), "phrase", "NOUN")
