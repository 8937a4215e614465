"""People's entries as fields of the log of decisions.

An entry has the fields `verdict`, `definition`, `note` and `flags`, a field `term LANG TEXT` for each term,
and `preferred LANG`, in which two people who prefer different terms come into conflict. Each statement
carries the terms by which the entry is found again, so that any of them can stand alone.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, get_args

from lexweave.model.decisions import Fields, Statement
from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm, Status
from lexweave.termbase.entries import pos_of
from lexweave.termbase.model import SavedEntry

REMARKS = ("definition", "note", "flags")
USABLE = ("preferred", "admitted")
_STATUSES = get_args(Status)
_LEFT_OUT = ("removed", "rejected")
"""A removed term comes back if the text has it, and a rejected one does not."""
_VALUES = {"verdict": ("accepted", "rejected", "undecided"), "term": (*_STATUSES, "unmarked", *_LEFT_OUT)}
_VERBS = {
    "accepted": "accept",
    "rejected": "reject",
    "undecided": "undecide",
    "preferred": "prefer",
    "admitted": "admit",
    "forbidden": "forbid",
    "unmarked": "list",
    "removed": "remove",
    None: "unmark",
}


class Edit(NamedTuple):
    """What a person says of an entry. None takes back what was said."""

    marks: Mapping[tuple[str, str], str | None] = {}
    """By language and term."""
    fields: Mapping[str, str | None] = {}
    """The verdict, the definition, the note and the flags."""


def subject_of(entry_id: str) -> str:
    return f"entry {entry_id}"


def projected(entry_id: str, fields: Fields) -> SavedEntry | None:
    """None if nothing is left to say of it."""
    tags: dict[tuple[str, str], str] = {}
    marks: dict[tuple[str, str], Any] = {}
    values: dict[str, Any] = {}
    # The first language is the source, and a rejection is of the source term from which it was made.
    for name in sorted(
        fields, key=lambda n: ((n, fields[n].value) != ("verdict", "rejected"), fields[n].when)
    ):
        said = fields[name]
        kind, *place = name.split(" ", 2)
        if len(place) != {"verdict": 0, **dict.fromkeys(REMARKS, 0), "preferred": 1, "term": 2}[kind]:
            raise ValueError(name)
        if said.value not in _VALUES.get(kind, [said.value]):
            raise ValueError(said.value)
        if kind == "term":
            marks[place[0], place[1]] = said.value
        else:
            values[name] = said.value
        if kind in REMARKS or said.value not in ("removed", "undecided"):
            anchors = (said.details[each] for each in ("languages", "terms", "pos"))
            for lang, text, pos in zip(*anchors, strict=True):
                tags[lang, text] = tags.get((lang, text)) or pos
    terms: dict[str, list[GlossaryTerm]] = defaultdict(list)
    spelled = {(lang, text.lower()) for lang, text in marks}
    for (lang, text), pos in tags.items():
        mark = marks.get((lang, text))
        if mark == "preferred" and text not in values.get(f"preferred {lang}", "").split("\n"):
            mark = "admitted"
        if mark not in _LEFT_OUT and (mark or (lang, text.lower()) not in spelled):
            terms[lang].append(GlossaryTerm(text, mark if mark in _STATUSES else None, pos))
            spelled.add((lang, text.lower()))
    if not terms:
        return None
    # An approved term keeps its entry accepted when the decision that first accepted it is taken back.
    verdict: Any = values.get("verdict", any(mark in USABLE for mark in marks.values()) and "accepted")
    return SavedEntry(
        entry_id,
        GlossaryEntry(dict(terms), *(values.get(name, "") for name in REMARKS)),
        verdict if verdict in ("accepted", "rejected") else None,
        tuple(sorted(term for term, mark in marks.items() if mark == "rejected")),
    )


def statuses_of(saved: SavedEntry | None) -> dict[tuple[str, str], Status | None]:
    terms = saved.content.terms if saved else {}
    return {(lang, term.text): term.status for lang, own in terms.items() for term in own}


def restated(saved: SavedEntry) -> Edit:
    """All that an entry says."""
    marks = {term: status or "unmarked" for term, status in statuses_of(saved).items()}
    remarks = {name: getattr(saved.content, name) or None for name in REMARKS}
    return Edit(marks, {"verdict": saved.verdict, **remarks})


def stated(
    edit: Edit, content: GlossaryEntry, anchors: GlossaryEntry, standing: Fields, who: str, when: str
) -> tuple[str, dict[str, Statement | None]]:
    """A summary, and the fields that the edit changes. `content` has the parts of speech of its terms."""
    held = statuses_of(projected("", standing)) if standing else {}
    marks = dict(edit.marks)
    settled = {lang for (lang, _), mark in marks.items() if mark == "preferred"}
    for term, status in held.items():
        if status == "preferred" and term[0] in settled:
            marks.setdefault(term, "admitted")
    after = held | marks
    values = dict(edit.fields)
    if values.get("verdict", "") is None and any(mark in USABLE for mark in after.values()):
        values["verdict"] = "undecided"
    for lang in dict.fromkeys(lang for lang, _ in marks):
        best = sorted(text for (own, text), mark in after.items() if own == lang and mark == "preferred")
        values[f"preferred {lang}"] = "\n".join(best) or None

    rows = [(lang, term.text, term.pos) for lang, own in anchors.terms.items() for term in own]
    fields: dict[str, Statement | None] = {}

    def say(name: str, value: str | None, *more: tuple[str, str, str]) -> bool:
        if value != (standing[name].value if name in standing else None):
            columns = map(list, zip(*dict.fromkeys([*rows, *more]), strict=True))
            details = dict(zip(("languages", "terms", "pos"), columns, strict=True))
            fields[name] = None if value is None else Statement(value, details, who, when)
        return name in fields

    changed = {name: value for name, value in values.items() if say(name, value)}
    tags = {(lang, term.text): term.pos for lang, own in content.terms.items() for term in own}
    done: dict[str | None, list[str]] = defaultdict(list)
    for (lang, text), mark in marks.items():
        if say(f"term {lang} {text}", mark, (lang, text, tags.get((lang, text), pos_of(content, lang)))):
            done[mark].append(f"{lang} {text}")
    return f"entry {rows[0][1]}: {'; '.join(_deeds(changed, done))}", fields


def _deeds(values: Mapping[str, str | None], marks: Mapping[str | None, Sequence[str]]) -> Iterator[str]:
    if "verdict" in values:
        yield _VERBS[values["verdict"] or "undecided"]
    yield from (f"{_VERBS[mark]} {', '.join(terms)}" for mark, terms in marks.items())
    yield from (f"{'write' if values[name] else 'erase'} the {name}" for name in REMARKS if name in values)


def first_terms(content: GlossaryEntry) -> GlossaryEntry:
    return GlossaryEntry({lang: own[:1] for lang, own in content.terms.items()})
