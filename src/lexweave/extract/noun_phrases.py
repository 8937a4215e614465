"""Recognises a term by its tags and their order alone, so that it survives a bad parse."""

import re
from collections.abc import Collection, Iterator

from lexweave.extract.sentence_syntax import NOUNS, Syntax

_LONGEST = 9
# The letters stand for a noun, an adjective, a negator, a preposition, an article, a hyphen or a possessive's
# mark, a coordinator, a coordinator within a name, and a number that classifies.
_ADJECTIVE = "(?:(?:R-?|N-)?A-?)"
_GROUPS = {
    "before": f"(?:{_ADJECTIVE}(?:[CK]{_ADJECTIVE})?|N[-K]?|R-|AK)*N",
    "after": f"A?N(?:-?N)*(?:{_ADJECTIVE}+(?:[CK]{_ADJECTIVE}+)?)?",
    "either": f"{_ADJECTIVE}*N(?:-?N|{_ADJECTIVE})*",
}
_PATTERNS = {side: re.compile(f"{group}(?:(?:K?P[DZ]?|D|K){group})*") for side, group in _GROUPS.items()}
_LIST_OF_NOUNS = re.compile("N{6,}")


def _letter(syntax: Syntax, index: int) -> str:
    tag, words = syntax.tags[index], syntax.words
    if tag in NOUNS:
        return "N" if syntax.is_word(index) else " "
    if tag == "ADJ" or (tag == "VERB" and syntax.is_participle(index)):
        return " " if syntax.is_quantifier(index) else "A"
    if tag == "NUM":
        is_modifier = index + 1 < len(words) and syntax.is_hyphen(index + 1)
        return "A" if is_modifier else "Z" if syntax.is_marked_count(index) else " "
    if tag == "ADP":
        return "P"
    if tag == "CCONJ":
        in_name = (
            0 < index < len(words) - 1 and words[index - 1].form.istitle() and words[index + 1].form.istitle()
        )
        return "K" if in_name and not syntax.language.capital_nouns else "C"
    if syntax.is_negator(index):
        return "R"
    if syntax.is_article(index):
        return "D" if index and (syntax.tags[index - 1] == "ADP" or syntax.has(index, "Case=Gen")) else " "
    return "-" if syntax.is_hyphen(index) or (tag == "PART" and syntax.relations[index] == "case") else " "


def letters_of(syntax: Syntax) -> str:
    """A letter for each word, by what it can be in a noun phrase."""
    if syntax.letters is None:
        letters = "".join(_letter(syntax, index) for index in range(len(syntax.words)))
        syntax.letters = _LIST_OF_NOUNS.sub(lambda run: " " * len(run[0]), letters)
    return syntax.letters


def is_noun_phrase(syntax: Syntax, words: Collection[int]) -> bool:
    first, stop = min(words), max(words) + 1
    pattern = _PATTERNS[syntax.language.adjectives]
    return stop - first == len(words) and pattern.fullmatch(letters_of(syntax), first, stop) is not None


def head_of(syntax: Syntax, words: Collection[int]) -> int:
    """Of a noun phrase: the first noun where modifiers follow, else the last before any preposition.

    A genitive that follows the noun on which it depends is never the head.
    """
    first = min(words)
    group = re.split("[PD]", letters_of(syntax)[first : max(words) + 1])[0]
    head = first + (group.rindex("N") if syntax.language.adjectives == "before" else group.index("N"))
    while syntax.is_genitive(head) and first <= syntax.heads[head] < head:
        if syntax.tags[syntax.heads[head]] not in NOUNS:
            break
        head = syntax.heads[head]
    return head


def noun_phrases(syntax: Syntax) -> Iterator[range]:
    """Each run of several words that has the tags of one."""
    letters, pattern = letters_of(syntax), _PATTERNS[syntax.language.adjectives]
    for first, letter in enumerate(letters):
        if letter not in "AN" or letters[first - 1 : first] in ("-", "R"):
            continue
        for stop in range(first + 2, min(first + _LONGEST, len(letters)) + 1):
            if letters[stop - 1] == " ":
                break
            if (
                letters[stop - 1] in "AN"
                and letters[stop : stop + 1] != "-"
                and pattern.fullmatch(letters, first, stop)
            ):
                yield range(first, stop)
