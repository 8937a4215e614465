"""Statuses and parts of speech, as people and their tools spell them."""

import re
from collections.abc import Iterable, Iterator
from unicodedata import normalize

from lexweave.model.labels import TAGS
from lexweave.reading.glossaries.model import CASE_SENSITIVE, DO_NOT_TRANSLATE, FLAGS, Status
from lexweave.reading.tables.labels import Field, is_no, is_yes

TAG_NOTE = "Universal Dependencies tag: "
"""Opens a term's note in TBX, whose own parts of speech are few."""
FLAGS_NOTE = "Flags: "
"""Opens the note that holds an entry's flags in TBX, which has no field for them."""
UNTRANSLATED_NOTE = "Left untranslated."
"""A term's note in TBX. It tells what a text does, so it is not read back."""
NOTES: dict[Field, str] = {
    "entry": "Entry id: ",
    "ili": "ILI: ",
    "status": "Status in lexweave: ",
    "other": "Attested forms: ",
}
"""Open the notes that hold in TBX an id that XML forbids, an ILI, the mark of a proposal, and forms."""
PROPOSAL = "proposal"
"""In place of a status, marks a term that lexweave has proposed and nobody has accepted."""
MADE_ILI = "lexweave-"
"""Opens what stands in for the ILI of an entry that has none."""
WORDNET_TAGS = {"NOUN": "n", "PROPN": "n", "VERB": "v", "ADJ": "a", "ADV": "r", "ADP": "p", "CCONJ": "c"}
FORBIDDEN_SUFFIX = "-forbidden"
"""Ends the id of a TBX entry that holds the forbidden terms of the one before it."""

FieldValue = tuple[Field | None, str]
"""Something that is said of a term or of an entry, after its kind."""

# All are matched whole, in lower case, with nothing but the letters.
_PREFERRED = "prefer|preferr|préfér|recommend|recommand|bevorzugt|vorzugsbenennung|empfohlen|privilégié"
_ADMITTED = "admitted|allowed|accept|permitted|erlaubt|zugelassen|zulässig|admis|ammess|admitid"
_VALID = "approv|approuv|aprobad|freigegeben|valid|activ|legal|standard|standardi[sz]|authori[sz]|ok|correct"
_NOT = "not|non|nicht|dont|donot|never|nolonger"
_FORBIDDEN = (
    f"({_NOT}|un|dis|in|il)({_PREFERRED}|{_ADMITTED}|{_VALID})|({_NOT})(use|inuse|tobeused|term|verwenden)"
    "|forbidden|deprecat|supersed|obsol[eè]t|reject|prohibi[td]|banned|blacklist|blocked|avoid|discourag"
    "|wrong|outdated|retired|withdrawn|verboten|abgelehnt|veraltet|nepasutiliser"
    "|interdit|déconseill|rejeté|à?éviter|vietat|sconsigliat|desaconsejad|proibid|rechazad"
)
_UNTRANSLATED = f"dnt|({_NOT}|un)(tobe)?translat(e|able)|nottobetranslated"
# memoQ writes `CaseSense`, and Weblate `read-only`.
_FLAGS = {CASE_SENSITIVE: "casesens(e|itive)", DO_NOT_TRANSLATE: f"{_UNTRANSLATED}|readonly"}
# These tell how far the work on a term has come, and not whether to use it.
_NEUTRAL = (
    f"{_UNTRANSLATED}|"
    f"{_VALID}|new|draft|propos|pending|candidate|final|finali[sz]|regulated|none|notset|unspecified|synonym"
    "|(not|un|in|under|to|tobe|needs|pending|provisionally)?(review|process|progress|verif[iy]|confirm|use)"
    "|(starter|working|consolidated|archive|imported|exported)element|pendingapproval"
)
_ENDING = "(e?d|e|ée?s?|es|[ao]|at[ao]|able)?(term(admnsts)?|translation)?"
_STATUSES: dict[Status | None, re.Pattern[str]] = {
    "forbidden": re.compile(f"({_FORBIDDEN}){_ENDING}"),
    "admitted": re.compile(f"({_ADMITTED}){_ENDING}"),
    "preferred": re.compile(f"({_PREFERRED}){_ENDING}"),
    None: re.compile(f"({_NEUTRAL}){_ENDING}"),
}
_PARTS = re.compile(r"[,;:|/\n()]| [-–] ")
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


def statuses(fields: Iterable[FieldValue]) -> Iterator[Status]:
    for kind, value in fields:
        # People name their fields as they please, so a value may be all that shows a status.
        may_be_status = kind in (None, "usage", "approved") and is_bare_status(value)
        if (may_be_status or kind in ("status", "flags")) and (status := status_named(value)):
            yield status
        elif (kind == "forbidden" or kind == "preferred" or kind == "admitted") and is_yes(value):
            yield kind
        elif kind == "approved" and is_no(value) and value != "-":
            yield "forbidden"


def flags_of(fields: Iterable[FieldValue]) -> str:
    found: set[str | None] = set()
    for kind, value in fields:
        if kind in ("flags", "status"):
            parts = list(map(_letters, _PARTS.split(value)))
            found.update(flag for flag in FLAGS for part in parts if re.fullmatch(_FLAGS[flag], part))
        elif kind == "translatable" and is_no(value):
            found.add(DO_NOT_TRANSLATE)
        elif is_yes(value):
            found.add(kind)
    return ", ".join(flag for flag in FLAGS if flag in found)


def status_named(text: str) -> Status | None:
    """The worst, if the text lists several things: `approved, preferred`."""
    parts = list(map(_letters, _PARTS.split(text)))
    return next((status for status, names in _STATUSES.items() if any(map(names.fullmatch, parts))), None)


def is_bare_status(comment: str) -> bool:
    """Whether a comment says "forbidden" or the like, and no more."""
    return any(names.fullmatch(_letters(comment)) for status, names in _STATUSES.items() if status)


def is_known_status(text: str) -> bool:
    """A ban may go on with its reason. Anything else may be a reservation: `allowed (not in manuals)`."""
    parts = (_letters(part) for part in _PARTS.split(text) if part.strip(" +-?"))
    known = (any(names.fullmatch(part) for names in _STATUSES.values()) for part in parts)
    return status_named(text) == "forbidden" or all(known)


def part_of_speech(text: str) -> str:
    """A UD tag, or empty. The text may go on, as in `noun, masculine`."""
    if text.strip() in TAGS:
        return text.strip()
    names = (text, *re.split(r"[\W_]+", text))
    return next(filter(None, (_PARTS_OF_SPEECH.get(_letters(name)) for name in names)), "")


def _letters(text: str) -> str:
    return re.sub(r"[\W\d_]+", "", normalize("NFKC", text).lower())
