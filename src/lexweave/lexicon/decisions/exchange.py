"""Takes decisions back, and carries them between stores as text."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from lexweave.errors import ConflictError, InputError, NotFoundError, advise
from lexweave.lexicon.decisions.log import Kind, Log, credited, kind_of
from lexweave.model.decisions import Change, Decision, Fields, Statement
from lexweave.reading.encoding import display_name, read_lines
from lexweave.store import decisions as stored
from lexweave.store.decisions import Draft

_GIT_MARKERS = ("<<<<<<<", "=======", ">>>>>>>", "|||||||")


@dataclass(frozen=True)
class Conflict:
    """A colleague's decision that goes against one in this store."""

    theirs: Decision
    ours: Decision | None
    """The latest on the same field."""


@dataclass(frozen=True)
class ImportedDecisions:
    applied: int
    known: int
    """Those that the store had already."""
    conflicts: Sequence[Conflict]


def undo(ids: Sequence[str], log: Log) -> list[Decision]:
    """The latest first. Each field gets back the statement that it had, with its author."""
    found = stored.decisions_by_id(log.transaction, ids)
    for missing in (each for each in ids if each not in found):
        lister = advise("`lexweave decisions list`", "store.decisions.latest()")
        raise NotFoundError(f'no decision "{missing}"; {lister} lists them')
    subjects = (change.subject for each in found.values() for change in each.changes)
    histories: dict[tuple[str, str], list[tuple[str, Statement | None]]] = {}
    for decision, change in stored.changes_to(log.transaction, subjects):
        histories.setdefault(change[:2], [("", None)]).append((decision, change.after))
    drafts = []
    for each in reversed(found.values()):
        if each.is_undone:
            raise ConflictError(f"{each.id} has been taken back already")
        fields: dict[str, dict[str, Statement | None]] = {}
        for subject, field, _, after in each.changes:
            history = histories.get((subject, field), [])
            place = next((n for n, (decision, _) in enumerate(history) if decision == each.id), 0)
            if place and history[-1][1] != after:
                later = stored.decisions_by_id(log.transaction, [history[-1][0]]).values()
                raise ConflictError(
                    f"{each.id} cannot be taken back before {'; '.join(map(credited, later))}"
                )
            if place:
                history.append((each.id, history[place - 1][1]))
                fields.setdefault(subject, {})[field] = history[-1][1]
        drafts.append(Draft(f"take back: {each.summary}", fields, each.id))
    return log.decide(*drafts)


def lines_of(decisions: Sequence[Decision]) -> Iterator[str]:
    """A line for each, so that two people's additions are merged by keeping all lines."""
    for each in decisions:
        changes = [
            change._asdict() | {"after": change.after and change.after._asdict()} for change in each.changes
        ]
        record = {name: getattr(each, name) for name in ("when", "who", "summary", "id", "undoes")}
        yield json.dumps(record | {"changes": changes}, ensure_ascii=False) + "\n"


def read_decisions(path: str, encoding: str | None) -> list[Decision]:
    """In the order in which they were made, whichever way git has joined two people's lines."""
    found = {}
    for number, line in enumerate(read_lines(path, encoding), 1):
        if line.strip() and not line.startswith(_GIT_MARKERS):
            try:
                decision = _decision(json.loads(line))
            except (ValueError, LookupError, TypeError, AttributeError) as error:
                cause = "this is no decision as `decisions export` writes it; nothing was imported"
                raise InputError(cause, display_name(path), number) from error
            found[decision.id] = decision
    return sorted(found.values(), key=lambda each: each.when)


def _decision(record: Mapping[str, Any]) -> Decision:
    changes = [
        Change(**each | {"after": each["after"] and Statement(**each["after"])}) for each in record["changes"]
    ]
    found = Decision(
        record["id"], record["summary"], record["who"], record["when"], changes, record["undoes"]
    )
    texts = [found.id, found.summary, found.who, found.when, found.undoes or ""]
    for subject, field, before, after in changes:
        texts += [subject, field, before or "", *([after.value, after.who, after.when] if after else ())]
        for own in after.details.values() if after else ():
            texts += list.copy(own)  # type: ignore[arg-type]
    "".join(texts).encode()  # It fails unless all are text.
    for subject, fields in stored.standing(changes).items():
        kind_of(subject).read(subject.partition(" ")[2], fields)
    return found


def merge(given: Sequence[Decision], overwrite: bool | Collection[str], log: Log) -> ImportedDecisions:
    """A decision is taken if each of its fields is as its maker saw it, or says the same already."""
    known = stored.decisions_by_id(log.transaction, (each.id for each in given))
    given = _in_our_names(given, log)
    fresh = [each for each in given if each.id not in known]
    history = list(
        stored.changes_to(log.transaction, (change.subject for each in fresh for change in each.changes))
    )
    fields = stored.standing(change for _, change in history)
    setters = {change[:2]: decision for decision, change in history}
    by_id, withdrawn = {each.id: each for each in given}, {each.undoes for each in given}
    last_words = {change[:2]: _value(change.after) for each in fresh for change in each.changes}
    taken, idle, clashes, settlements = [], set[tuple[str, int]](), [], []
    for each in fresh:
        effective = _effective(each, by_id.get(each.undoes or ""), fields)
        rivals = [c[:2] for c in effective.values() if _value(fields[c.subject].get(c.field)) != c.before]
        check = kind_of(each.changes[0].subject).obstacle if effective else None
        obstacle = check and not rivals and check(each.changes, fields)
        # The colleague may have thought better of it since, or have taken our side.
        is_past = each.id in withdrawn or (
            rivals and all(last_words[place] == _value(fields[place[0]].get(place[1])) for place in rivals)
        )
        if (rivals or obstacle) and not is_past:
            clashes.append((each, setters.get(obstacle or rivals[0], "")))
            if obstacle or not (overwrite if isinstance(overwrite, bool) else each.id in overwrite):
                continue
            # To take a side is a decision too, by which other stores learn that the conflict is over.
            theirs: dict[str, dict[str, Statement | None]] = defaultdict(dict)
            for change in effective.values():
                theirs[change.subject][change.field] = change.after
            settlements.append(Draft(f"agree with {each.who}: {each.summary}", theirs))
        taken.append(each)
        effective = {} if rivals or obstacle else effective
        idle |= {(each.id, place) for place in range(len(each.changes)) if place not in effective}
        for change in effective.values():
            stored.apply(fields[change.subject], change)
            setters[change[:2]] = each.id
    log.append(taken, idle)
    log.decide(*settlements)
    ours_by_id = stored.decisions_by_id(log.transaction, (rival for _, rival in clashes))
    return ImportedDecisions(
        len(taken), len(known), [Conflict(each, ours_by_id.get(rival)) for each, rival in clashes]
    )


def _effective(
    decision: Decision, undone: Decision | None, fields: Mapping[str, Fields]
) -> dict[int, Change]:
    """By place, those of its changes that would change anything here.

    To take one's own word back leaves another's standing, even if that says the same.
    """
    withdrawn = {change[:2]: change.after for change in undone.changes} if undone else {}
    return {
        place: change
        for place, change in enumerate(decision.changes)
        for ours in [fields[change.subject].get(change.field)]
        if withdrawn.get(change[:2], ours) == ours
        and (_value(ours) == change.before or _value(ours) != _value(change.after))
    }


def _value(said: Statement | None) -> str | None:
    return said.value if said else None


def _in_our_names(given: Sequence[Decision], log: Log) -> list[Decision]:
    by_kind: dict[tuple[str, Kind], dict[str, Fields]] = defaultdict(dict)
    for subject, fields in stored.standing(
        change for each in given for change in each.changes if change.after
    ).items():
        label, _, name = subject.partition(" ")
        by_kind[label, kind_of(subject)][name] = fields
    ours = {
        f"{label} {theirs}": f"{label} {name}"
        for (label, kind), subjects in by_kind.items()
        for theirs, name in (kind.namesakes(log.transaction, subjects) if kind.namesakes else {}).items()
    }
    return [
        replace(
            each,
            changes=[
                change._replace(subject=ours.get(change.subject, change.subject)) for change in each.changes
            ],
        )
        for each in given
    ]
