"""A reviewer's changes to concepts: fixing or rejecting a term, merging, splitting."""

from collections import Counter
from collections.abc import Sequence

from lexweave.concepts.decisions import ruling_of
from lexweave.concepts.identity import concept_id_of
from lexweave.concepts.terms import Term, spelling
from lexweave.errors import InputError, NotFoundError, choices
from lexweave.lang.codes import language_code
from lexweave.lexicon.decisions.log import Log
from lexweave.lexicon.decisions.rulings import SeenConcept, outline, refuse_if_stale
from lexweave.model.decisions import Fields, Statement
from lexweave.store.concept_updates import stored_concepts
from lexweave.store.concepts import StoredConcept, find_concepts
from lexweave.store.decisions import Draft
from lexweave.store.occurrences import supports_of_concepts

_LONGEST_TERM = 500

Seen = SeenConcept | Sequence[SeenConcept] | None


class Subject:
    """A concept on which a person is about to decide."""

    def __init__(
        self, stored: StoredConcept, seen: SeenConcept | None, fields: Fields, readings: Sequence[str]
    ) -> None:
        self.stored, self.id, self.fields = stored, stored.concept.id, fields
        self.name = f"concept {self.id}"
        self.shown = (
            stored.terms
            if seen is None
            else [term for term in stored.summary.terms if term.text in seen.terms.get(term.lang, ())]
        )
        self.outline = outline((seen or stored.concept).terms)
        self.readings = readings
        """Those of its evidence, the commonest first."""
        merged = {each for said in fields.values() for each in said.details.get("absorbed", ())}
        self.own_readings = [each for each in readings if each not in merged]
        """Without those that came by a merge, which must leave if that is taken back."""

    def language(self, typed: str) -> str:
        langs = {term.lang for term in self.stored.summary.terms}
        if (code := language_code(typed)) not in langs:
            raise NotFoundError(f'{self.id} has no language "{typed}"; it has: {choices(langs)}')
        return code

    def term(self, typed: str, text: str) -> Term:
        lang = self.language(typed)
        own = [term for term in self.stored.summary.terms if term.lang == lang]
        for term in sorted(own, key=lambda term: term.text != text):
            if spelling(text) in term.spellings:
                return term
        raise NotFoundError(f'{self.id} has no {lang} term "{text}"; it has: {choices(t.text for t in own)}')


def subjects(log: Log, ids: Sequence[str], seen: Seen) -> list[Subject]:
    found = find_concepts(log.transaction, ids)
    views = {each.id: each for each in (seen if isinstance(seen, Sequence) else [seen] if seen else ())}
    fields = log.standing(f"concept {each.concept.id}" for each in found)
    evidence, result = supports_of_concepts(log.transaction, list({each.concept.id for each in found})), []
    for asked, stored in zip(ids, found, strict=True):
        view = views.get(asked.strip().lower()) or views.get(stored.concept.id)
        refuse_if_stale(log, stored, view)
        counts = Counter("\t".join(each.keys.values()) for each in evidence[stored.concept.id])
        readings = sorted(counts, key=lambda each: (-counts[each], each))
        result.append(Subject(stored, view, fields[f"concept {stored.concept.id}"], readings))
    return result


def fix_term(concept_id: str, lang: str, term: str, seen: Seen, log: Log) -> str:
    """An empty term gives back the one from the text."""
    (concept,) = subjects(log, [concept_id], seen)
    code, term = concept.language(lang), " ".join(term.split())
    if len(term) > _LONGEST_TERM:
        raise InputError(f"a term has at most {_LONGEST_TERM} characters, not {len(term)}")
    best = next(each for each in concept.stored.summary.terms if each.lang == code)
    old, said = concept.fields.get(f"spelling {best.key}"), log.says(term, readings=concept.own_readings)
    fields = {
        f"spelling {code}": None,
        f"spelling {best.key}": old if old and old.value == term else said if term else None,
    }
    how = f'as "{term}"' if term else "as the text has it"
    log.decide(Draft(f"spell {code} {best.text} {how}, in {concept.outline}", {concept.name: fields}))
    return concept.id


def reject_term(concept_id: str, lang: str, text: str, seen: Seen, log: Log) -> str:
    (concept,) = subjects(log, [concept_id], seen)
    term = concept.term(lang, text)
    gone = ruling_of(concept.id, concept.fields).rejected | {term.key}
    if not any(len(set(reading.split("\t")) - gone) > 1 for reading in concept.readings):
        raise InputError(f'without "{text}", {concept.outline} has no translation; reject the whole concept')
    others = [each.key for each in concept.shown if not each.place and each.lang != term.lang]
    said = log.says("rejected", readings=concept.own_readings, partners=others)
    log.decide(
        Draft(
            f"reject {term.lang} {term.text}, in {concept.outline}",
            {concept.name: {f"term {term.key}": said}},
        )
    )
    return concept.id


def merge(concept_id: str, into: str, seen: Seen, log: Log) -> str:
    """What was said of the absorbed concept holds for the whole, under its own author's name."""
    absorbed, survivor = subjects(log, [concept_id, into], seen)
    theirs, ours = absorbed.stored.concept, survivor.stored.concept
    if absorbed.id == survivor.id:
        return survivor.id
    if (theirs.kind == "frame") != (ours.kind == "frame"):
        raise InputError("a frame can be merged only with another frame")
    if (theirs.verdict == "-") != (ours.verdict == "-"):
        raise InputError("one of the two is rejected; take that verdict back before merging them")
    keys = {key for each in (absorbed, survivor) for reading in each.readings for key in reading.split("\t")}
    gained: dict[str, Statement | None] = {
        field: said for field, said in absorbed.fields.items() if field not in survivor.fields
    }
    gained |= dict.fromkeys(f"without {key}" for key in keys)
    readings = ["\t".join(each) for each in ruling_of(absorbed.id, absorbed.fields).readings]
    gained[f"absorbed {absorbed.id}"] = log.says(
        "merged", readings=survivor.own_readings, absorbed=dict.fromkeys([*absorbed.readings, *readings])
    )
    # The merge rests on these, so none can be taken back before it is.
    resting = {
        field: said._replace(details={**said.details, "into": [survivor.id]})
        for field, said in absorbed.fields.items()
    }
    resting["merged into"] = log.says(survivor.id, readings=absorbed.readings)
    log.decide(
        Draft(
            f"merge {absorbed.outline} into {survivor.outline}",
            {survivor.name: gained, absorbed.name: resting},
        )
    )
    return survivor.id


def split(concept_id: str, lang: str, text: str, seen: Seen, log: Log) -> str:
    """Moves the evidence for one term to a concept of its own, and gives that one's id."""
    (old,) = subjects(log, [concept_id], seen)
    term = old.term(lang, text)
    leaving = [each for each in old.readings if term.key in each.split("\t")]
    if len(leaving) == len(old.readings):
        raise InputError(f'"{text}" is in all the evidence of {old.id}, so nothing would be left')
    # What was merged in, and now leaves whole, gets its own id back.
    mergers = {
        field.removeprefix("absorbed "): said
        for field, said in old.fields.items()
        if said.value == "merged"
        and set(leaving) >= set(old.readings) & set(said.details.get("absorbed", ()))
        if set(leaving) & set(said.details.get("absorbed", ()))
    }
    partner = next(key for key in leaving[0].split("\t") if key != term.key)
    new_id = next(iter(mergers), concept_id_of(term.key, partner))
    earlier = log.standing([f"concept {new_id}"])[f"concept {new_id}"]
    if not mergers and (earlier or stored_concepts(log.transaction, [new_id])):
        new_id, earlier = concept_id_of(old.id, term.key), {}
    staying: dict[str, Statement | None] = {
        field: None for field, said in earlier.items() if old.fields.get(field) == _unmerged(said)
    }
    staying[f"without {term.key}"] = log.says(new_id, readings=old.own_readings)
    staying |= {f"absorbed {new_id}": said._replace(value="split") for said in [*mergers.values()][:1]}
    # A term takes along its spelling and, if it was approved, the verdict.
    keys = {key for reading in leaving for key in reading.split("\t")}
    is_approved = term.approved and "verdict" not in earlier
    along = {f"spelling {term.key}", *(["verdict", *(f"term {key}" for key in keys)] if is_approved else ())}
    new: dict[str, Statement | None] = {
        field: said._replace(details={**said.details, "readings": leaving, "best": leaving[0].split("\t")})
        for field, said in old.fields.items()
        if field in along
    }
    new |= {"merged into": None, "split": log.says(old.id, readings=leaving)}
    log.decide(
        Draft(
            f"split {term.lang} {term.text} from {old.outline}", {old.name: staying, f"concept {new_id}": new}
        )
    )
    return new_id


def _unmerged(said: Statement) -> Statement:
    """As the merge has copied it."""
    return said._replace(details={name: own for name, own in said.details.items() if name != "into"})
