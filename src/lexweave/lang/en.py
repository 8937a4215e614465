"""English."""

import re

from lexweave.lang.language import WESTERN_CODE_PAGES, Language, Parsing, endings
from lexweave.model.trees import Word

_DETERMINERS = (
    "certain different few last many more most much next numerous only other own same several such various"
)
_NO_SINGULAR = ("data", "goods", "means", "media", "news")
_IRREGULAR = {"be": "is", "have": "has"}


def _headword(word: Word) -> str:
    """Lemmatisers make `datum` of `data`, and `mean` of `means`."""
    return word.form.lower() if word.upos == "NOUN" and word.form.lower() in _NO_SINGULAR else word.lemma


def _present(lemma: str, form: str) -> str | None:
    if lemma in _IRREGULAR:
        return _IRREGULAR[lemma]
    if lemma == form and re.search("([^e]ed|.{4}ing)$", lemma):
        return None  # A parser has left the ending on.
    if re.search("[^aeiou]y$", lemma):
        return lemma[:-1] + "ies"
    return lemma + ("es" if re.search("([sxz]|[cs]h|[^o]o)$", lemma) else "s")


LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    capital_adjectives=("an", "ese", "ish", "ch", "i", "ek", "mic", "bic"),
    adjectives="before",
    verb_medial=True,
    citation_markers="to the a an",
    term_adpositions=frozenset({"of", "for", "'s", "’s", "'", "’"}),
    determiners=frozenset(_DETERMINERS.split()),
    negators="not no non without",
    negative_prefixes=("un", "in", "im", "ir", "il", "dis", "non"),
    headword=_headword,
    participle=endings({"": ""}),
    adjectives_agree=False,
    reflexive="{} oneself".format,
    present=_present,
    third_person_reflexive="{} itself",
    parsing=Parsing(
        contracted_words="'d 'll 'm 're 's 've n't not",
        hyphenated_prefixes=(
            "ante anti arch bi bio co counter cross cyber de e eco ex extra inter intra macro mega micro"
            " mid mini multi neo non over pan para post pre pro pseudo quasi re semi sub super tri ultra un x"
        ),
        imperative_cue="Please",
    ),
)
