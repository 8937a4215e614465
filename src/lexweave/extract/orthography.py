"""Writes words as a glossary would: without a heading's capitals, and joined as their script joins them."""

import re
from collections.abc import Mapping, Sequence

from rapidfuzz.distance import Prefix

from lexweave.extract.sentence_syntax import Syntax
from lexweave.model.trees import fold, without_compound_marks

# Thai, Lao, Tibetan, Myanmar, Khmer, kana and Han.
_UNSPACED = re.compile(
    "[\u0e00-\u109f\u1780-\u17ff\u3000-\u30ff\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]"
)
LONGEST_ACRONYM = 5


def recased(syntax: Syntax, index: int, text: str, *, alone: bool = False) -> tuple[str, bool]:
    """A word's form or lemma in the case that it has in running text, and whether that is certain.

    A noun that stands `alone` loses the capital that a name gave it.
    """
    word, language = syntax.words[index], syntax.language
    form, lower, capital = word.form, language.lower, language.capitalise
    if word.upos == "NOUN" and language.capital_nouns and form.islower() and word.lemma[0].isupper():
        return capital(text), True
    if form.islower() and text.islower():
        return text, True
    if fold(text) == fold(form) and is_caseless(syntax):
        return form, True
    if len(form) == 1 and index + 1 < len(syntax.words) and syntax.is_hyphen(index + 1) and index:
        return form, True  # `D-Bus`
    if len(form) > 1 and form.isupper():
        if not _is_shouted(syntax, index):
            return (form if fold(text) == fold(form) else text), True
        text = lower(text) if text.isupper() else text
        return (capital(text) if word.upos == "NOUN" and language.capital_nouns else lower(text)), False
    if form != capital(lower(form)) or not form[0].isupper():
        return (form if fold(text) == fold(form) else text), True
    if word.upos == "NOUN" and language.capital_nouns:
        return capital(text), True
    opens = opens_sentence(syntax, index)
    if word.upos in ("PROPN", "X"):
        # Parsers take a heading's first word for a name, but often give it a common noun's lemma.
        is_doubtful = opens and word.lemma.islower() and syntax.has_lemmas and not syntax.is_running_text
        return (
            (lower(text), False) if is_doubtful and not _starts_name(syntax, index) else (capital(text), True)
        )
    if not opens and not alone and word.upos == "NOUN" and syntax.has_telling_capitals:
        return capital(text), True
    if word.lemma[0].isupper():
        if not opens and syntax.is_running_text:
            return capital(text), True
        keeps_capital = word.upos == "ADJ" and text.endswith(language.capital_adjectives)
        return (capital(text) if keeps_capital else lower(text)), False
    if not opens and syntax.is_running_text:
        if word.upos == "ADJ" and text.endswith(language.capital_adjectives):
            return capital(text), True
        if not syntax.has_lemmas:
            return capital(text), False
    return lower(text), True


def in_case_of(lemma: str, form: str) -> str:
    """The form without the capitals that only its place in a sentence or a heading gave it."""
    if lemma == lemma.lower():
        return form.lower()
    shared = Prefix.similarity(lemma.lower(), form.lower())
    return lemma[:shared] + (
        form[shared:].lower() if form.isupper() and not lemma.isupper() else form[shared:]
    )


def is_caseless(syntax: Syntax) -> bool:
    """Whether the sentence is in a script with no capitals. A foreign word in it has its own."""
    return any(word.form.isalpha() and word.form.lower() == word.form.upper() for word in syntax.words)


def lemma_of(syntax: Syntax, index: int) -> str:
    word = syntax.words[index]
    return word.lemma if "#" in word.form else without_compound_marks(word.lemma.strip("#") or word.lemma)


def written(syntax: Syntax, indices: Sequence[int], texts: Mapping[int, str]) -> str:
    """The words in the given order, each spelt as in `texts`, with the text's contractions and spacing."""
    indices = [index for index in indices if syntax.relations[index] != "goeswith"] or indices
    if syntax.tags[first := indices[0]] == "PRON":
        texts = {**texts, first: texts[first].lstrip("-") or texts[first]}  # French `-vous`
    if len(indices) == 1:
        return texts[indices[0]]
    pieces: list[str] = []
    place, glued = 0, True
    while place < len(indices):
        index = indices[place]
        text, length, space_after = texts[index], 1, syntax.words[index].space_after
        token = syntax.contractions.get(index)
        if token and _spells(syntax, range(index, token.stop), indices[place:], texts):
            text = fold(token.form) if text.islower() else token.form
            length, space_after = token.stop - index, token.space_after
        if not glued and not _needs_no_space(pieces[-1], text):
            pieces.append(" ")
        pieces.append(text)
        place += length
        glued = not space_after and place < len(indices) and indices[place] == index + length
        if glued and _lost_elision(syntax.words[index].form, text):
            glued = False
    return "".join(pieces)


def spaced(texts: Sequence[str]) -> str:
    """Words with spaces between them, where their script has spaces."""
    joined = texts[0]
    for text in texts[1:]:
        joined += text if _needs_no_space(joined, text) else " " + text
    return joined


def is_spaced(text: str) -> bool:
    """Whether its script puts spaces between words."""
    return not _UNSPACED.match(text)


def _spells(syntax: Syntax, span: range, indices: Sequence[int], texts: Mapping[int, str]) -> bool:
    return list(span) == list(indices[: len(span)]) and all(
        fold(texts[index]) == fold(syntax.words[index].form) for index in span
    )


def _lost_elision(form: str, text: str) -> bool:
    return form[-1] in "'’" and text[-1] not in "'’"


def _needs_no_space(before: str, after: str) -> bool:
    return not (after.isascii() or is_spaced(before[-1]) or is_spaced(after))


def opens_sentence(syntax: Syntax, index: int) -> bool:
    return index == 0 or (
        syntax.tags[index - 1] == "PUNCT"
        and syntax.words[index - 1].form != ","
        and not syntax.is_hyphen(index - 1)
    )


def _starts_name(syntax: Syntax, index: int) -> bool:
    return index + 1 < len(syntax.words) and syntax.words[index + 1].form.istitle()


def _is_shouted(syntax: Syntax, index: int) -> bool:
    """Whether a word in capitals is an ordinary word in a heading, and no acronym."""
    if not syntax.words[index].form.replace("'", "").replace("’", "").isalpha():
        return False
    start = stop = index
    while start > 0 and _has_no_small_letter(syntax.words[start - 1].form):
        start -= 1
    while stop + 1 < len(syntax.words) and _has_no_small_letter(syntax.words[stop + 1].form):
        stop += 1
    run = [word.form for word in syntax.words[start : stop + 1] if word.form.isalpha()]
    if stop - start + 1 < len(syntax.words) and len(run) == 1 and syntax.tags[index] == "PROPN":
        return False
    return any(len(form) > LONGEST_ACRONYM and form.isupper() for form in run)


def _has_no_small_letter(form: str) -> bool:
    return form == form.upper()
