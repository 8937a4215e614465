"""Turkish."""

from lexweave.lang.language import Language

_HARMONY = dict(zip("aıâouûeiîöü", "ıııuuuiiiüü", strict=True))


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


LANGUAGE = Language(code_pages="cp1254", verb_final=True, compound_head=_compound_head)
