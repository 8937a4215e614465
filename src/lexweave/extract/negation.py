"""Keeps an entry from saying the opposite of the text."""

from collections.abc import Collection, Sequence

from lexweave.align.model import Link
from lexweave.extract.minimal_units import Sides, end
from lexweave.extract.orthography import is_spaced
from lexweave.extract.sentence_syntax import Syntax
from lexweave.lang.word_lists import word_list

_SHORTEST_POSITIVE = 3


def without_negative_prefix(syntax: Syntax, index: int) -> list[str]:
    """Verbs and nouns too often only seem to have such a prefix, and so do `installed` and `displayed`."""
    key, prefixes = syntax.words[index].key, syntax.language.negative_prefixes
    if not key.startswith(prefixes):
        return []
    is_adjective = syntax.tags[index] in ("ADJ", "ADV") and word_list(syntax.lang).get(key, key) == key
    if not is_adjective and "-" not in key:
        may_be_adjective = syntax.tags[index] == "ADJ" or syntax.relations[index] in ("amod", "compound")
        prefixes = prefixes[: may_be_adjective or syntax.is_participle(index)]
    return [key.removeprefix(prefix).lstrip("-") for prefix in prefixes if key.startswith(prefix)]


def is_negative(syntax: Syntax, index: int) -> bool:
    """Whether a word has a negation in it: `not`, `lack`, `unreachable`, `geçersiz`, `找不到`."""
    key, language = syntax.words[index].key, syntax.language
    if syntax.is_negator(index) or key in language.negative_words or language.has_negative_suffix(key):
        return True
    if not is_spaced(key):
        return any(prefix in key for prefix in language.negative_prefixes)
    rests = without_negative_prefix(syntax, index)
    return any(len(rest) >= _SHORTEST_POSITIVE and rest in word_list(syntax.lang) for rest in rests)


class Negations:
    """Those of a sentence pair."""

    def __init__(self, sides: Sides, links: Sequence[Link]) -> None:
        self._sides, self._links = sides, links
        self._words = [{i for i in range(len(each.words)) if is_negative(each, i)} for each in sides]

    def part(self, spans: Sequence[Collection[int]]) -> bool:
        """Whether one span has a negation that the other has left outside: `invalid | [不] 正确`."""
        inside = [not words.isdisjoint(span) for words, span in zip(self._words, spans, strict=True)]
        if inside[0] == inside[1]:
            return False
        side = inside.index(True)
        if any(without_negative_prefix(self._sides[1 - side], index) for index in spans[1 - side]):
            return False
        # A negation outside both spans is the sentence's own, as in `not invalid`.
        ours = self._words[side].difference(spans[side])
        answered = {end(link, 1 - side) for link in self._links if end(link, side) in ours}
        unlinked = (ours & self._sides[side].negators) - {end(link, side) for link in self._links}
        return len(self._words[1 - side] - answered) > len(unlinked)
