"""Russian."""

from lexweave.lang.language import CYRILLIC_CODE_PAGES, Language, by_gender, endings

_CASES = "ый|ий|ая|ое|ее|ую|ой|ей|[ое]го|[ое]му?|[ыи](ми?|х|е)"


LANGUAGE = Language(
    code_pages=CYRILLIC_CODE_PAGES,
    adjectives="before",
    negators="не без",
    negative_prefixes=("не",),
    attributive=by_gender(
        Fem={"ний": "няя", "ийся": "аяся", "[ыио]й": "ая"},
        Neut={"(?<=[нжшчщ])ий": "ее", "ийся": "ееся", "[ыио]й": "ое"},
    ),
    participle=endings({f"(?<=[нтм])({_CASES})": "ый", f"(?<=[шщ])({_CASES})(ся)?": r"ий\3"}),
)
