"""What a column's header, or the name of a termbase's field, says that it holds."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import Literal, NamedTuple
from unicodedata import normalize

from lexweave.lang.codes import header_language

Field = Literal[
    "term", "synonyms", "definition", "note", "status", "flags", "pos", "forbidden", "preferred", "admitted",
    "fuzzy", "id", "entry", "context", "reference", "usage", "approved", "draft", "other",
    "case-sensitive", "do-not-translate", "translatable", "ili",
]  # fmt: skip

LONGEST_LABEL = 60

# In order: "usage note" is a note, and "term status" is no term.
_NAMES: dict[Field, str] = {
    "synonyms": "synonyms?|synonyme",
    "note": "notes?|comments?|remarks?|notas?|remarques?|commentaires?|anmerkung|bemerkung|kommentar",
    "definition": "definitions?|def|description|explanation|meaning|définition|definizione|definición",
    "status": "status|verdict|normative authorization|statut|stato|estado",
    "usage": "usage|verwendung",
    "flags": "term info|flags",
    "pos": "pos|part of speech|word class|wortart",
    "forbidden": "forbidden|deprecated|prohibited|banned|blacklist(?:ed)?|do not use|avoid|not recommended",
    "preferred": "preferred",
    "admitted": "admitted",
    "approved": "approved|allowed|permitted|accepted|valid|validated|active|freigegeben|approuvé|validé",
    "case-sensitive": "case sensitive|match case",
    "do-not-translate": "do not translate|dnt|(?:un|non |not )translatable",
    "translatable": "translatable|translation needed",
    "fuzzy": "fuzzy",
    "entry": "entry id|entry number|concept id|cid|synset(?: id)?",
    "ili": "c?ili",
    "context": "context|msgctxt",
    "reference": "location|reference",
    "id": "id|key|identifier",
    "other": "examples?|domain|subject|language|gender|forms|features|count|termhood|untranslated",
}
_WORDS = r"(?<![^\W_])(?:{})(?:[ _](?:term|synonym|translation)s?)?(?![^\W_])"
_FIELDS = {field: re.compile(_WORDS.format(names.replace(" ", "[ _-]?"))) for field, names in _NAMES.items()}
_SIDES = (
    re.compile(r"(source|src|original|msgid)([\s_-]*(term|text|string|segment|\d))?|term([\s_-]*1)?"),
    re.compile(r"(target|tgt|trg|translation|msgstr)([\s_-]*(term|text|string|segment|\d))?|term[\s_-]*2"),
)
# The stages of a translation, by their rank. MT is more often that than Malta.
_STAGES = {
    -1: r"n?mt|machine(?: translat\w+)?|deepl|google|raw|draft|old|previous|back[ -]?translation",
    1: r"final|reviewed|revised|(?:post[ -]?)?edited|corrected|approved|human|new",
}
_STAGED = {
    rank: re.compile(
        rf"(?:{names})[ _:-]+(.+)|(.+?)(?: [ :–-]*|\s*[(\[]|(?<=\w{{4}})_|_(?!mt))(?:{names})[)\]]?"
    )
    for rank, names in _STAGES.items()
}
# As the Glossary Converter for Trados marks a column's level.
_LEVEL = re.compile(r">>(x?)[elit]<<")
_YES = re.compile("true|yes|y|x|1|✓|ja|oui|sì|sí|wahr|vrai|vero", re.IGNORECASE)
_NO = re.compile("false|no|n|0|-|nein|non|falsch|faux|falso", re.IGNORECASE)
_NUMBERED = re.compile(r"(.+?)[ _]([2-9]|[1-9][0-9])")


class Label(NamedTuple):
    field: Field | None
    """None if the header is not understood."""
    lang: str | None = None
    number: int = 1
    """Which of its language's terms: 2 for `fr 2 status`."""
    side: int | None = None
    """0 for the source and 1 for the target, where the header says that in place of a language."""
    rank: int = 0
    """Below 0 for a draft, such as a machine's, and above it for a final text."""


def is_yes(cell: str) -> bool:
    return bool(_YES.fullmatch(normalize("NFKC", cell).strip()))


def is_no(cell: str) -> bool:
    return bool(_NO.fullmatch(normalize("NFKC", cell).strip()))


def read_label(text: str, expected: Collection[str] = ()) -> Label:
    """`Italian`, `Status [it]`, `en 2 pos`, `English_United_States_Def`. Rare codes count if `expected`."""
    return _read_label(text.strip(), tuple(expected)) if len(text) <= LONGEST_LABEL else Label(None)


@lru_cache(maxsize=1024)
def _read_label(text: str, expected: tuple[str, ...]) -> Label:
    text = re.sub(r"(?<=[a-z]{3})(?=[A-Z][a-z])", " ", normalize("NFKC", text)).lower()
    if level := _LEVEL.match(text):
        if level[1]:
            return Label("other")
        text = text[level.end() :]
    for rank, pattern in _STAGED.items():
        staged = text[:3] not in ("mt-", "mt_") and pattern.fullmatch(text)
        if staged and (named := _whose(staged[1] or staged[2], expected)):
            return named._replace(rank=rank)
    if named := _whose(text, expected):
        return named
    for field, pattern in _FIELDS.items():
        for found in pattern.finditer(text):
            before, after = text[: found.start()].strip(" _:-"), text[found.end() :].strip(" _:-")
            if before.endswith(("(", "[")) and after in (")", "]"):
                before, after = before[:-1].strip(), ""
            owner = (
                _whose(before, expected) or _whose(after, expected) or _whose(after.strip("()[]"), expected)
            )
            # "Approval status" is a status, but neither "status date" nor "definition source" is one.
            if not after or after.isdigit() or after[0] in "([" or (owner and owner.side is None):
                return (owner or Label(None))._replace(field=field)
    return Label(None)


def _whose(text: str, expected: tuple[str, ...]) -> Label | None:
    if lang := text and header_language(text, expected):
        return Label("term", lang)
    if (numbered := _NUMBERED.fullmatch(text)) and (lang := header_language(numbered[1], expected)):
        return Label("term", lang, int(numbered[2]))
    return next((Label("term", side=side) for side, name in enumerate(_SIDES) if name.fullmatch(text)), None)
