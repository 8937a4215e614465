"""A reviewer's changes to concepts: fixing a term, merging, splitting. Each outlives re-extraction."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from lexweave.concepts.decisions import Ruling
from lexweave.concepts.identity import concept_id_of
from lexweave.concepts.terms import Term, spelling
from lexweave.errors import InputError, NotFoundError, choices
from lexweave.lang.codes import language_code
from lexweave.lexicon.regrouping import regroup_now
from lexweave.store.concept_updates import create_aliases, delete_aliases, stored_concepts
from lexweave.store.concepts import StoredConcept, find_concept
from lexweave.store.occurrences import supports_of_concepts
from lexweave.store.queries import Transaction
from lexweave.store.verdicts import Judgement, decisions, save_decisions

_LONGEST_TERM = 500


def standing_decisions(transaction: Transaction, ids: Sequence[str]) -> dict[str, Ruling]:
    """What has been decided of these concepts, if anything, made to cover all their present evidence."""
    stored = {decision.id: decision for decision in decisions(transaction, ids)}
    found = {}
    for concept_id, supports in supports_of_concepts(transaction, ids).items():
        decision = stored.get(concept_id, Ruling(concept_id))
        counts = Counter(tuple(support.keys.values()) for support in supports)
        readings = [*sorted(counts, key=lambda each: (-counts[each], each)), *decision.readings]
        found[concept_id] = replace(decision, readings=tuple(dict.fromkeys(readings)))
    return found


def decide(
    transaction: Transaction,
    changed: Sequence[Ruling],
    given: Mapping[str, Judgement] | None = None,
    absorbed: Sequence[str] = (),
) -> None:
    save_decisions(transaction, changed, given)
    regroup_now(transaction, (), [*(decision.id for decision in changed), *absorbed])


def fix_term(concept_id: str, lang: str, term: str, transaction: Transaction) -> str:
    """An empty term gives back the one from the text."""
    stored = find_concept(transaction, concept_id)
    code, term = _language(stored, lang), " ".join(term.split())
    if len(term) > _LONGEST_TERM:
        raise InputError(f"a term has at most {_LONGEST_TERM} characters, not {len(term)}")
    (decision,) = standing_decisions(transaction, [stored.concept.id]).values()
    best = next(each for each in stored.terms if each.lang == code)
    fixed = {key: text for key, text in {**decision.fixed, code: "", best.key: term}.items() if text}
    decide(transaction, [replace(decision, fixed=fixed)])
    return decision.id


def merge(concept_id: str, into: str, who: str, transaction: Transaction) -> str:
    absorbed, survivor = (find_concept(transaction, each).concept for each in (concept_id, into))
    if absorbed.id == survivor.id:
        return survivor.id
    if (absorbed.kind == "frame") != (survivor.kind == "frame"):
        raise InputError("a frame can be merged only with another frame")
    if (absorbed.verdict == "-") != (survivor.verdict == "-"):
        raise InputError("one of the two is rejected; take that verdict back before merging them")
    standing = standing_decisions(transaction, [absorbed.id, survivor.id])
    ours, theirs = standing[survivor.id], standing[absorbed.id]
    create_aliases(transaction, {absorbed.id: survivor.id}, who)
    merged = replace(
        ours,
        readings=tuple(dict.fromkeys(ours.readings + theirs.readings)),
        fixed={**theirs.fixed, **ours.fixed},
        excluded=ours.excluded - theirs.keys,
        is_shaped=True,
    )
    decide(transaction, [merged], absorbed=[absorbed.id])
    return survivor.id


def split(concept_id: str, lang: str, term: str, transaction: Transaction) -> str:
    """Moves the evidence for one term to a concept of its own, and gives that one's id."""
    stored = find_concept(transaction, concept_id)
    key = _term(stored, _language(stored, lang), term).key
    (old,) = standing_decisions(transaction, [stored.concept.id]).values()
    if all(key in each.keys.values() for each in supports_of_concepts(transaction, [old.id])[old.id]):
        raise InputError(f'"{term}" is in all the evidence of {old.id}, so nothing would be left')
    leaving = tuple(reading for reading in old.readings if key in reading)
    # A synonym that was merged in gets its own id back.
    new_id = concept_id_of(key, next(other for other in leaving[0] if other != key))
    if stored_concepts(transaction, [new_id]):
        new_id = concept_id_of(old.id, key)
    delete_aliases(transaction, [new_id])
    earlier = next(iter(decisions(transaction, [new_id])), Ruling(new_id))
    fixed = {each: text for each, text in old.fixed.items() if each == key}
    staying = tuple(reading for reading in old.readings if key not in reading)
    new = replace(earlier, readings=leaving, fixed={**earlier.fixed, **fixed}, is_shaped=True)
    decide(transaction, [replace(old, readings=staying, excluded=old.excluded | {key}), new])
    return new_id


def _language(stored: StoredConcept, typed: str) -> str:
    if (code := language_code(typed)) not in stored.concept.terms:
        raise NotFoundError(
            f'{stored.concept.id} has no language "{typed}"; it has: {choices(stored.concept.terms)}'
        )
    return code


def _term(stored: StoredConcept, lang: str, text: str) -> Term:
    own = [term for term in stored.summary.terms if term.lang == lang]
    for term in sorted(own, key=lambda term: term.text != text):
        if spelling(text) in term.spellings:
            return term
    raise NotFoundError(
        f'{stored.concept.id} has no {lang} term "{text}"; it has: {choices(t.text for t in own)}'
    )
