"""The log of people's decisions. It is only added to; verdicts, corrections and entries follow from it."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from neo4j import Record

from lexweave.concepts.identity import digest
from lexweave.model.decisions import Change, Decision, Statement
from lexweave.store.queries import Reader, Transaction, batches, row_limit

_ROWS_A_QUERY = 2000
_DETAIL = "details."


class Draft(NamedTuple):
    """A decision that is yet to be made."""

    summary: str
    fields: Mapping[str, Mapping[str, Statement | None]]
    """By subject and field. None clears one."""
    undoes: str | None = None


def decision_of(
    draft: Draft, standing: Mapping[str, Mapping[str, Statement]], who: str, when: str, number: int
) -> Decision:
    """A field in which it would only repeat what stands is left to its author."""
    changes = [
        Change(subject, field, old.value if old else None, new)
        for subject, fields in draft.fields.items()
        for field, new in fields.items()
        for old in [standing.get(subject, {}).get(field)]
        if (old != new if draft.undoes else (old and old[:2]) != (new and new[:2]))
    ]
    content = [[*change[:3], change.after and change.after.value] for change in changes]
    return Decision(
        "d" + digest(who, str(number), json.dumps(content)), draft.summary, who, when, changes, draft.undoes
    )


def last_number(reader: Reader) -> int:
    return next((row["number"] for row in reader.rows("decisions/last")), 0)


def append(
    transaction: Transaction, decisions: Sequence[Decision], idle: Collection[tuple[str, int]] = ()
) -> None:
    """`idle` has, by a decision's id and a place, the changes that are recorded and have no effect here."""
    rows = [
        [
            {"lw_key": each.id, "lw_number": number}
            | {name: getattr(each, name) for name in ("id", "summary", "who", "when", "undoes")},
            [
                _encode(change, n) | {"is_idle": (each.id, n) in idle or None}
                for n, change in enumerate(each.changes)
            ],
        ]
        for number, each in enumerate(decisions, last_number(transaction) + 1)
    ]
    for batch in batches(rows, _ROWS_A_QUERY):
        transaction.each("decisions/add", batch)
    transaction.each("decisions/link_undoing", [[each.id, each.undoes] for each in decisions if each.undoes])


def _encode(change: Change, place: int) -> dict[str, Any]:
    properties = {
        "lw_subject": change.subject,
        "field": change.field,
        "before": change.before,
        "place": place,
    }
    if said := change.after:
        details = {_DETAIL + name: list(own) for name, own in said.details.items()}
        return {**properties, "value": said.value, "who": said.who, "when": said.when, **details}
    return properties


def _decode(stored: Mapping[str, Any]) -> Change:
    details = {
        name.removeprefix(_DETAIL): stored[name] for name in sorted(stored) if name.startswith(_DETAIL)
    }
    said = Statement(stored["value"], details, stored["who"], stored["when"]) if "value" in stored else None
    return Change(stored["lw_subject"], stored["field"], stored.get("before"), said)


def _decision(row: Record) -> Decision:
    own, changes = row["decision"], sorted(row["statements"], key=lambda each: each["place"])
    facts = own["id"], own["summary"], own["who"], own["when"]
    return Decision(*facts, list(map(_decode, changes)), own.get("undoes"), row["is_undone"])


def latest_decisions(
    reader: Reader, who: str | None = None, limit: int | None = None, skip: int = 0
) -> list[Decision]:
    return list(map(_decision, reader.rows("decisions/page", who=who, skip=skip, limit=row_limit(limit))))


def decisions_by_id(reader: Reader, ids: Iterable[str]) -> dict[str, Decision]:
    """Oldest first."""
    return {each.id: each for each in map(_decision, reader.rows("decisions/by_id", ids=list(ids)))}


def changes_to(reader: Reader, subjects: Iterable[str]) -> Iterator[tuple[str, Change]]:
    """Those that have had effect, each after its decision's id. A subject's come oldest first.

    A colleague's word that only agreed with the standing one takes its place when that is taken back.
    """
    holders: dict[tuple[str, str], list[tuple[str, Change]]] = {}
    for batch in batches(dict.fromkeys(subjects), _ROWS_A_QUERY):
        for (rows,) in reader.rows("decisions/statements", subjects=batch):
            for decision, undoes, stored in rows:
                change = _decode(stored)
                own = holders.get(change[:2], [])
                others = [each for each in own if each[0] != undoes]
                if "is_idle" in stored:
                    agrees = (
                        own
                        and change.after
                        and own[0][1].after
                        and change.after.value == own[0][1].after.value
                    )
                    holders[change[:2]] = [
                        *own[:1],
                        *(each for each in own[1:] if each[0] != undoes),
                        *[(decision, change)] * bool(agrees and not undoes),
                    ]
                    continue
                yield decision, change
                seconded = others if own and own[0][0] == undoes else []
                yield from seconded[:1]
                holders[change[:2]] = seconded or [(decision, change)]


def standing(changes: Iterable[Change]) -> dict[str, dict[str, Statement]]:
    """By subject and field, the oldest first."""
    found: dict[str, dict[str, Statement]] = defaultdict(dict)
    for change in changes:
        apply(found[change.subject], change)
    return found


def apply(fields: dict[str, Statement], change: Change) -> None:
    if change.after:
        fields[change.field] = change.after
    else:
        fields.pop(change.field, None)
