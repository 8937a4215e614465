"""Turkish."""

from lexweave.lang.language import Language
from lexweave.lang.word_lists import word_list
from lexweave.model.trees import Word, fold

_HARMONY = dict(zip("aıâouûeiîöü", "ıııuuuiiiüü", strict=True))


def _lower(text: str) -> str:
    return fold(text.replace("I", "ı"))


def _capitalise(text: str) -> str:
    return text[:1].replace("i", "İ").upper() + text[1:]


def _headword(word: Word) -> str:
    """Treebanks give a verb's stem, and dictionaries its infinitive."""
    vowels = [letter for letter in word.lemma if letter in _HARMONY]
    if word.upos != "VERB" or not vowels or word.lemma.endswith(("mak", "mek")):
        return word.lemma
    if word.lemma == _lower(word.form) and "Mood=Imp" not in word.feats:
        return word.lemma  # The form stands in for a missing lemma.
    infinitive = word.lemma + ("mak" if _HARMONY[vowels[-1]] in "ıu" else "mek")
    # With no parser the tag is the translation's, and `son` is no verb for translating one.
    return infinitive if word.feats != "_" or word_list("tr").get(infinitive) else word.lemma


def _compound_head(lemma: str, form: str) -> str | None:
    """`seçim gününden` as `seçim günü`. The form shows whether the last consonant softens."""
    vowels = [letter for letter in lemma if letter in _HARMONY]
    if not vowels or not form.startswith(lemma[:-1]):
        return None
    vowel = _HARMONY[vowels[-1]]
    if lemma[-1] in _HARMONY:
        return f"{lemma}s{vowel}"
    if form[len(lemma) : len(lemma) + 1] in _HARMONY:
        return form[: len(lemma) + 1]
    return None if lemma[-1] in "pçtk" else lemma + vowel


LANGUAGE = Language(
    code_pages="cp1254",
    lower=_lower,
    capitalise=_capitalise,
    negators="değil yok",
    headword=_headword,
    adjectives="before",
    adjectives_agree=False,
    verb_final=True,
    compound_head=_compound_head,
)
