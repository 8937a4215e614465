"""Greek."""

from lexweave.lang.language import Language, Parsing, contractions, endings

_NEUTER = endings({"ος": "ο", "ός": "ό", "ής": "ές"})
_FEMININE = endings({"(?<=[εαο]ί|.[ιί])ος": "α", "(?<=[^ι])ος": "η", "(?<=[^ι])ός": "ή", "ής": "ής"})


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    if gender == "Fem":
        return form if form.endswith(tuple("αάηή")) else _FEMININE(lemma)
    return _NEUTER(lemma) if gender == "Neut" else lemma if gender else None


LANGUAGE = Language(
    code_pages="cp1253 iso8859-7",
    adjectives="before",
    negators="μη δεν χωρίς",
    attributive=_attributive,
    parsing=Parsing(
        contractions=contractions(
            "ο", " ".join(f"σ{a}=σε+{a}" for a in ("το", "τον", "τη", "την", "τα", "τους", "τις"))
        )
    ),
)
