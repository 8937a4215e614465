"""Finds the candidates for a termbase in a text that has no translation."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from lexweave.align.unparsed import is_unparsed
from lexweave.extract.citation import describe
from lexweave.extract.noun_phrases import head_of, noun_phrases
from lexweave.extract.sentence_syntax import NOUNS, Syntax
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
        self._lang = lang
        found = annotate((lang, lang), [(tree, Sentence(())) for tree in trees], [()] * len(trees))
        self.trees = [revised(tree, each.mends[0]) for tree, each in zip(trees, found, strict=True)]
        """Mended as far as a text shows its parser's mistakes with no translation to help."""
        self.usage = usage_of(self.trees)

    def candidates(self, min_count: int, wanted: Iterable[str] = ()) -> list[Candidate]:
        """Its words and, if it has tags, its noun phrases. `wanted` terms are given however rare."""
        uses: dict[tuple[str, str], list[tuple[Mention, Sentence]]] = defaultdict(list)
        has_tags, keys = not is_unparsed(self.trees), set(map(term_key, wanted))
        for tree in self.trees:
            for mention in _mentions(Syntax(tree, self._lang), has_tags=has_tags):
                uses[mention.expression, word_class(mention.upos)].append((mention, tree))
        return [
            _candidate(own, self._lang)
            for _, own in sorted(uses.items())
            if len(own) >= min_count or term_key(own[0][0].term) in keys
        ]


def _mentions(syntax: Syntax, *, has_tags: bool) -> Iterator[Mention]:
    hyphens = set(filter(syntax.is_hyphen, range(len(syntax.words))))
    for index, tag in enumerate(syntax.tags):
        is_whole = hyphens.isdisjoint((index - 1, index + 1))
        if tag in _TAGS and syntax.lexical[index] and syntax.is_word(index) and is_whole:
            yield describe(syntax, [index, *syntax.inseparable(index)], index, "word")
    for span in noun_phrases(syntax) if has_tags else ():
        if len(syntax.lexical_among(span)) <= _MOST_LEXICAL_WORDS:
            yield describe(syntax, span, head_of(syntax, span), "phrase", "NOUN")


def _candidate(uses: Sequence[tuple[Mention, Sentence]], lang: str) -> Candidate:
    mentions = [mention for mention, _ in uses]
    terms = Counter(each.term for each in [each for each in mentions if each.natural] or mentions)
    term = min(terms, key=lambda text: (-terms[text], text.swapcase()))
    ((tag, _),) = Counter(sorted(each.upos for each in mentions)).most_common(1)
    example = min((tree for _, tree in uses), key=lambda tree: abs(len(tree) - WORDS_IN_AN_EXAMPLE))
    counted = {lang: [(term, len(uses))]}
    return Candidate("", 1.0, len(uses), None, {lang: tag}, counted, mentions[0].kind, example=example.text)
