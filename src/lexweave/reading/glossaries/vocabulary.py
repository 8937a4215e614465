"""Statuses and parts of speech, as people and their tools spell them."""

import re
from unicodedata import normalize

from lexweave.model.labels import TAGS
from lexweave.reading.glossaries.model import Status

TAG_NOTE = "Universal Dependencies tag: "
"""Opens a term's note in TBX, whose own parts of speech are few."""

# All are matched in lower case, with nothing but the letters.
_PREFERRED = "prefer|préfér|recommend|recommand|bevorzugt|vorzug|empfohlen|privilégié"
_ADMITTED = "admitted|allowed|accept|permitted|erlaubt|zugelassen|zulässig|admis|ammess|admitid"
_FORBIDDEN = (
    f"(not|non|nicht|dont|never|nolonger)({_PREFERRED}|{_ADMITTED}|approved|valid|use|tobeused|term|verwenden)"
    "|forbid|deprecat|supersed|obsol[eè]t|reject|prohibi|banned|blacklist|blocked|avoid|discourag|disallow"
    "|unaccept|invalid|incorrect|wrong|outdated|retired|withdrawn|verboten|abgelehnt|veraltet|unzulässig"
    "|interdit|déconseill|rejeté|éviter|vietat|sconsigliat|desaconsej|proibid|rechazad"
)
# From the worst up, since "not preferred" is no praise.
_STATUSES: dict[Status, re.Pattern[str]] = {
    "forbidden": re.compile(_FORBIDDEN),
    "admitted": re.compile(_ADMITTED),
    "preferred": re.compile(_PREFERRED),
}
_BARE_STATUS = re.compile(
    rf"(do)?({_FORBIDDEN}|{_ADMITTED}|{_PREFERRED})(?!ion)\w{{0,3}}(term(admnsts)?|translation)?"
)
# These tell how far the work on a term has come, and not whether to use it.
_NEUTRAL = re.compile(
    "approved|new|draft|propos|pending|progress|review|process|final|valid|verified|confirmed|active|legal"
    "|standard|regulated|element|none|notset|unspecified|^ok$|^$"
)
_PARTS_OF_SPEECH = {
    name: tag
    for tag, names in {
        "NOUN": "noun n nom substantive substantif substantiv sostantivo sustantivo nounphrase",
        "PROPN": "propernoun propername",
        "VERB": "verb v vb verbe verbo verbphrase",
        "ADJ": "adjective adj adjectif adjektiv aggettivo adjetivo",
        "ADV": "adverb adv adverbe avverbio adverbio",
        "ADP": "preposition postposition prep",
        "PRON": "pronoun",
        "INTJ": "interjection",
        "X": "other",
    }.items()
    for name in names.split()
}


def status_named(text: str) -> Status | None:
    letters = _letters(text)
    return next((status for status, names in _STATUSES.items() if names.search(letters)), None)


def is_bare_status(comment: str) -> bool:
    """Whether a comment says "forbidden" or the like, and no more."""
    return bool(_BARE_STATUS.fullmatch(_letters(comment)))


def is_known_status(text: str) -> bool:
    return bool(status_named(text) or _NEUTRAL.search(_letters(text)))


def part_of_speech(text: str) -> str:
    """A UD tag, or empty. The text may go on, as in `noun, masculine`."""
    if text.strip() in TAGS:
        return text.strip()
    names = (text, *re.split(r"[\W_]+", text))
    return next(filter(None, (_PARTS_OF_SPEECH.get(_letters(name)) for name in names)), "")


def _letters(text: str) -> str:
    return re.sub(r"[\W\d_]+", "", normalize("NFKC", text).lower())
