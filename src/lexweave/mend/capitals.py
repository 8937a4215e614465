"""Tells the capitals that are a word's own from those of a heading, a label or a usage line."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby

from lexweave.extract.orthography import LONGEST_ACRONYM, is_caseless
from lexweave.extract.sentence_syntax import NOUNS
from lexweave.mend.language_text import CorpusWord, LanguageText
from lexweave.model.trees import OPEN_CLASSES

_SHORTEST_WORD = 4
_USUALLY = 0.8


def lower_capitals(text: LanguageText) -> None:
    """An ordinary word in capitals, as `FILE` in a usage line, is read in its usual spelling."""
    language = text.language
    for word in [word for word in text.words if _is_ordinary_in_capitals(word)]:
        is_noun = word.word_class == "NOUN"
        form = language.capitalise(word.form) if is_noun and language.capital_nouns else word.form
        word.respell(form, text.listed_lemma(form) or form)
        word.upos = "NOUN" if is_noun else word.upos


def _is_ordinary_in_capitals(word: CorpusWord) -> bool:
    """Not so a keyword, nor an acronym that spells a word."""
    partner = word.partner
    if not partner or not _is_listed_in_capitals(word) or _is_keyword(word):
        return False
    return not partner.word.form.isupper() or any(map(_is_no_acronym, (word, partner)))


def _is_keyword(word: CorpusWord) -> bool:
    """Whether the translator has copied it in its capitals, as `HEAD`."""
    return word.partner is not None and word.word.form.isupper() and word.word.form == word.partner.word.form


def _is_listed_in_capitals(word: CorpusWord) -> bool:
    if len(word.form) < _SHORTEST_WORD or not word.word.form.isupper():
        return False
    lemma = word.text.listed_lemma(word.text.language.capitalise(word.form))
    return lemma is not None and not lemma.isupper()


def _is_no_acronym(word: CorpusWord) -> bool:
    is_elsewhere = any(not each.word.form.isupper() for each in word.text.by_form[word.form])
    return is_elsewhere or (len(word.form) > LONGEST_ACRONYM and _is_listed_in_capitals(word))


def lower_headings(text: LanguageText) -> None:
    """Ordinary words in a heading or a label, as in `Input Method`, are read in their usual spelling."""
    runs = [
        list(run)
        for syntax, words in zip(text.syntaxes, text.sentences, strict=True)
        if syntax in text.headings
        for is_capitalised, run in groupby(words.values(), key=lambda word: word.word.form.istitle())
        if is_capitalised
    ]
    for word in [word for run in runs if _is_no_name(run) for word in run]:
        if not (word.form.endswith(text.language.capital_adjectives) and text.listed(word.word.form)):
            _read_as_ordinary(word)


def _read_as_ordinary(word: CorpusWord) -> None:
    """A parser that has taken it for a name has not looked for its lemma or its number."""
    lemma, partner = word.text.language.lower(word.lemma), word.partner or word
    if word.upos == "PROPN":
        word.upos = "ADJ" if partner.upos == "ADJ" and word.deprel in ("amod", "compound") else "NOUN"
        if word.form.endswith("s") and (listed := word.text.listed(word.form)) and listed != word.form:
            word.feats = "Number=Plur"
            lemma = word.form[:-1] if word.text.listed(word.form[:-1]) else listed
    word.respell(word.form, lemma)


def _is_no_name(run: Sequence[CorpusWord]) -> bool:
    """All of a name keeps its capitals, so one word that may be a name speaks for its neighbours."""
    is_listed_as_name = any(word.text.listed(word.word.form) for word in run)
    return (not is_listed_as_name or any(map(_is_small_somewhere, run))) and not any(map(_may_be_name, run))


def _is_small_somewhere(word: CorpusWord) -> bool:
    """In its translation, or elsewhere in the text."""
    lemma = word.text.listed(word.form) or word.form
    alike = (*word.text.by_form[word.form], *word.text.by_form.get(lemma, ()))
    return any(each.word.form.islower() for each in (*alike, word.partner or word))


def _may_be_name(word: CorpusWord) -> bool:
    text, partner = word.text, word.partner or word
    is_translated_small = partner.word.form.islower()
    listed = text.listed(word.form) or text.listed(word.word.form)
    if not (listed.islower() if listed else is_translated_small):
        return True
    small = sum(each.word.form.islower() for each in text.by_form[word.form])
    if sum(map(_has_telling_capital, text.by_form[word.form])) > small:
        return True
    return not is_translated_small and (_has_telling_capital(partner) or (word.is_copy and not small))


def _has_telling_capital(word: CorpusWord) -> bool:
    is_explained = _may_open(word) or word.text.language.capital_nouns or word.syntax in word.text.headings
    return word.word.form.istitle() and not is_explained


def settle_case(text: LanguageText) -> None:
    """A word has the capital that it mostly has inside sentences."""
    language = text.language
    for words in text.lexemes().values():
        has_capital = _has_capital(text, words)
        for word in words:
            if word.word_class == "NOUN" and _is_keyword(word):
                word.upos = "PROPN"
            elif word.lemma[1:] == language.lower(word.lemma[1:]):
                word.lemma = language.capitalise(word.lemma) if has_capital else language.lower(word.lemma)
                is_common_noun = language.capital_nouns and text.listed(word.lemma) and not word.is_copy
                if word.upos == "PROPN" and (is_common_noun or not has_capital):
                    word.upos = "NOUN"


def keep_names(texts: Sequence[LanguageText]) -> None:
    """What translators copy, and mostly with its capitals, is a name: `CUPS` is no plural of `cup`."""
    copies: dict[str, list[CorpusWord]] = defaultdict(list)
    for sentences in zip(*(text.sentences for text in texts), strict=True):
        parts = [
            {_singular(part).lower() for w in own.values() for part in _given(w).split("-")}
            for own in sentences
        ]
        for own, theirs in zip(sentences, reversed(parts), strict=True):
            for word in own.values():
                if (name := _singular(_given(word)).lower()) in theirs and not _is_in_identifier(word):
                    copies[name].append(word)
    for name, words in copies.items():
        spellings = Counter(_singular(_given(word)) for word in words if _shows_own_case(word))
        spelling = min(spellings, key=lambda each: (-spellings[each], each), default=name)
        # A usage line may have `NAME` in both languages, where it says nothing of `name`.
        is_ordinary = all(text.listed(name) or text.listed(name.title()) for text in texts)
        for word in words if spelling != name else ():
            is_spelt_so = _singular(_given(word)) == spelling
            if (
                word.text.is_guessed
                and word.upos in OPEN_CLASSES | NOUNS
                and (is_spelt_so or not is_ordinary)
            ):
                _read_as_name(word, spelling)


def _read_as_name(word: CorpusWord, spelling: str) -> None:
    if spelling.istitle() and word.word_class != "NOUN":
        return
    ending = _given(word)[len(spelling) :]
    if word.word.form != spelling + ending:
        word.respell(spelling + ending, spelling)
    word.lemma, word.upos, word.is_verified = spelling, "NOUN" if ending else "PROPN", True
    word.feats = "Number=Plur" if ending else word.feats.replace("Number=Plur", "Number=Sing")


def _given(word: CorpusWord) -> str:
    return word.syntax.words[word.index].form


def _singular(form: str) -> str:
    """`URI` for `URIs`."""
    return form[:-1] if form.endswith("s") and len(form) > 2 and form[:-1].isupper() else form


def _is_in_identifier(word: CorpusWord) -> bool:
    """As `uri` is in `printer-uri`."""
    syntax, after = word.syntax, word.index + 1
    is_joined = syntax.is_hyphen(word.index - 1) or (after < len(syntax.words) and syntax.is_hyphen(after))
    return is_joined and _given(word).islower()


def _shows_own_case(word: CorpusWord) -> bool:
    """Not so a capital that opens a sentence, or one of a row, as in `Hardware Abstraction Layer`."""
    row = word.syntax.words[max(word.index - 1, 1) : word.index + 2]
    is_alone = sum(each.form.istitle() for each in row) == 1 and not is_caseless(word.syntax)
    return not _given(word).istitle() or (is_alone and _has_telling_capital(word))


def _may_open(word: CorpusWord) -> bool:
    """Also after code, where an option's description begins: `-x  Extract the files`."""
    return word.opens or word.syntax.words[word.index - 1].is_code


def _has_capital(text: LanguageText, words: Sequence[CorpusWord]) -> bool:
    first, language = words[0], text.language
    inner = [word for word in words if not _may_open(word) and not word.word.form.isupper()]
    capitals = sum(word.word.form[0].isupper() for word in inner)
    if first.word_class == "NOUN" and language.capital_nouns:
        return capitals > 0 or not (inner or all(word.is_copy and word.word.form.islower() for word in words))
    if not inner:
        is_listed_so = text.listed(first.word.form) == first.word.form != first.form
        may_be_name = is_listed_so or text.listed_lemma(language.lower(first.lemma)) is None
        return first.upos == "PROPN" and may_be_name and not any(map(_translates_common_word, words))
    # `Committee | comité`: an ordinary word may have its capital from the names that it is in.
    small = sum(word.partner is not None and word.partner.word.form.islower() for word in inner)
    is_ordinary = 2 * small > len(inner) and not text.listed(language.capitalise(first.lemma))
    return (
        capitals > _USUALLY * len(inner) and first.upos != "VERB" and (first.upos == "ADJ" or not is_ordinary)
    )


def _translates_common_word(word: CorpusWord) -> bool:
    """That says nothing where, as in English, the names of peoples and languages have capitals."""
    text, partner = word.text, word.partner
    if not partner or word.is_copy or text.language.capital_adjectives:
        return False
    return partner.upos != "PROPN" and partner.lemma.islower()
