"""Brings concepts, and what the aligner learns from verdicts, into line with the log of decisions."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Protocol

from lexweave.concepts.decisions import Ruling, ruling_of, words_at_stake
from lexweave.concepts.naming import name_of
from lexweave.lexicon.decisions.log import Kind, Log, Transition
from lexweave.lexicon.regrouping import regroup_now
from lexweave.model.concepts import DEFAULT_MIN_SCORE, Verdict
from lexweave.model.decisions import Change, Fields
from lexweave.store.concept_updates import create_aliases, delete_aliases
from lexweave.store.concepts import StoredConcept, concepts_by_expression
from lexweave.store.known import Lemma, replace_vouched_pairs
from lexweave.store.queries import Transaction
from lexweave.store.verdicts import decisions, judgement_of, save_decisions

_VERDICTS: Mapping[Verdict | None, str] = {
    "+": "accepted",
    "=": "right in context",
    "-": "rejected",
    None: "without a verdict",
}


class SeenConcept(Protocol):
    """As much of a `Concept` as a decision rests on."""

    @property
    def id(self) -> str: ...
    @property
    def verdict(self) -> Verdict | None: ...
    @property
    def terms(self) -> Mapping[str, Sequence[str]]: ...


def outline(terms: Mapping[str, Sequence[str]]) -> str:
    return " | ".join(f"{lang} {', '.join(own)}" for lang, own in terms.items())


def refuse_if_stale(log: Log, stored: StoredConcept, seen: SeenConcept | None) -> None:
    """New languages and lesser terms may come meanwhile, since a decision is only about the terms seen."""
    if seen is None:
        return
    now = stored.concept
    is_merged = (
        now.id != seen.id and "merged into" in log.standing([f"concept {seen.id}"])[f"concept {seen.id}"]
    )
    differences = [f"it has been merged into {outline(now.terms)}"] * is_merged
    differences += [f"it is now {_VERDICTS[now.verdict]}"] * (now.verdict != seen.verdict)
    for lang, texts in seen.terms.items():
        own = [term.text for term in stored.summary.terms if term.lang == lang]
        if not set(texts) <= set(own) or (texts and own[0] not in texts):
            differences.append(f"its {lang} terms are now: {', '.join(now.terms.get(lang, own)) or 'none'}")
    if differences:
        raise log.stale(f"concept {now.id}", outline(seen.terms), differences)


def _write(transaction: Transaction, changed: Mapping[str, Transition]) -> None:
    rulings = [ruling_of(name, each.after) for name, each in changed.items()]
    given = {name: found for name, each in changed.items() if (found := judgement_of(name, each.after))}
    save_decisions(transaction, rulings, given)
    freed = [
        name for name, (before, after) in changed.items() if "merged into" in before.keys() - after.keys()
    ]
    delete_aliases(transaction, freed)
    for name, (_, after) in changed.items():
        if into := after.get("merged into"):
            create_aliases(transaction, {name: into.value}, into.who)
    for name, (_, after) in changed.items():
        for field, said in after.items() if "merged into" not in after else ():
            if field.startswith("absorbed ") and said.value == "merged":
                create_aliases(transaction, {field.removeprefix("absorbed "): name}, said.who)
    revived = {name: name_of(name, sorted(ruling_of(name, changed[name].before).keys)) for name in freed}
    families = {key for ruling in rulings for key in ruling.keys}
    regroup_now(transaction, families, changed, revived)
    for name, (before, after) in changed.items():
        for origin in ("accepted", "rejected"):
            if words_at_stake(before, origin) != (words := words_at_stake(after, origin)):
                pairs = list(_lemma_pairs(transaction, words, spares=origin == "rejected"))
                replace_vouched_pairs(transaction, f"{origin} {name}", origin, pairs)


def _lemma_pairs(
    transaction: Transaction, groups: Iterable[Sequence[str]], *, spares: bool
) -> Iterator[tuple[Lemma, Lemma]]:
    """A rejection spares the pairs that a sound concept has too: only one of its languages may be wrong."""
    for keys in groups:
        words = [(lang, lemma) for lang, _, lemma in (key.partition(":") for key in keys) if " " not in lemma]
        for one, other in combinations(words, 2):
            rivals = concepts_by_expression(transaction, one[0], [one[1]]) if spares else ()
            if not any(_vouches_for(rival, other) for rival in rivals):
                yield one, other


def _vouches_for(rival: StoredConcept, lemma: Lemma) -> bool:
    concept = rival.concept
    sound = concept.verdict == "+" or (concept.verdict != "-" and concept.score >= DEFAULT_MIN_SCORE)
    return sound and any((term.lang, term.expression) == lemma for term in rival.terms)


def _read(name: str, fields: Fields) -> object:
    return ruling_of(name, fields), judgement_of(name, fields), words_at_stake(fields, "rejected")


def _namesakes(transaction: Transaction, given: Mapping[str, Fields]) -> dict[str, str]:
    """Two stores may have one concept under two ids, as when their languages came in another order."""
    theirs = [ruling_of(name, fields) for name, fields in given.items() if "split" not in fields]
    stored = decisions(transaction, given, {key for each in theirs for key in each.keys})
    known, by_key = {each.id for each in stored}, dict[str, list[Ruling]]()
    for ours in (each for each in stored if each.id not in given):
        for key in ours.keys:
            by_key.setdefault(key, []).append(ours)
    return {
        each.id: ours.id
        for each in theirs
        if each.id not in known
        for reading in each.readings[:1]
        for ours in by_key.get(reading[0], ())
        if len(shared := ours.as_seen(reading)) > 1 and shared in map(each.as_seen, ours.readings)
    }


def _obstacle(changes: Sequence[Change], standing: Mapping[str, Fields]) -> tuple[str, str] | None:
    """A merge rests on all that stands of its two concepts, and ends all work on the absorbed one."""
    changed = {change[:2]: change.after for change in changes}
    for (subject, field), after in changed.items():
        ours = standing[subject]
        if "merged into" in ours and (subject, "merged into") not in changed:
            return subject, "merged into"
        if field == "merged into" and after:
            survivor = f"concept {after.value}"
            unseen = [(subject, each) for each in ours if (subject, each) not in changed]
            verdicts = [
                own["verdict"].value if "verdict" in own else "" for own in (ours, standing.get(survivor, {}))
            ]
            if unseen or verdicts[1] == "-" != verdicts[0]:
                return unseen[0] if unseen else (survivor, "verdict")
    return None


CONCEPTS = Kind(_read, _write, _namesakes, _obstacle)
