"""Romanian."""

from lexweave.lang.language import CENTRAL_CODE_PAGES, Language, by_gender

LANGUAGE = Language(
    code_pages=CENTRAL_CODE_PAGES,
    adjectives="after",
    negators="nu fără",
    negative_prefixes=("ne", "in"),
    attributive=by_gender(
        Fem={"esc": "ească", "tor": "toare", "os": "oasă", "iu": "ie", "e": "e", "u|(?<=[cdlmnrstvx])": "ă"},
        Neut={"": ""},
    ),
    reflexive="se {}".format,
)
