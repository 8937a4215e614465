"""A reviewer's changes to concepts: fixing a term, merging, splitting. Each outlives re-extraction."""

from lexweave.concepts.identity import concept_id_of, content_id, expression_key
from lexweave.concepts.segments import Support
from lexweave.concepts.sums import Term, spelling
from lexweave.errors import InputError, NotFoundError, choices
from lexweave.lang.codes import language_code
from lexweave.lexicon.rewriting import rewrite_stored
from lexweave.store.concept_updates import ConceptUpdates, delete_alias, merge_concepts
from lexweave.store.concepts import StoredConcept, find_concept
from lexweave.store.queries import Transaction, batches
from lexweave.store.segments import keys_with_concept, stream_segments
from lexweave.store.verdicts import save_edits

_LONGEST_TERM = 500


def fix_term(concept_id: str, lang: str, term: str, transaction: Transaction) -> str:
    """An empty term gives back the one from the text."""
    stored = find_concept(transaction, concept_id)
    code, term = _language(stored, lang), " ".join(term.split())
    if len(term) > _LONGEST_TERM:
        raise InputError(f"a term has at most {_LONGEST_TERM} characters, not {len(term)}")
    updates = ConceptUpdates(transaction, "")
    updates.load([stored.concept.id])
    state = updates.change(stored.concept.id)
    state.preferred = {each: text for each, text in {**state.preferred, code: term}.items() if text}
    save_edits(transaction, state)
    updates.write()
    return state.id


def merge(concept_id: str, into: str, who: str, transaction: Transaction) -> str:
    absorbed, survivor = (find_concept(transaction, each).concept for each in (concept_id, into))
    if absorbed.id == survivor.id:
        return survivor.id
    if (absorbed.kind == "frame") != (survivor.kind == "frame"):
        raise InputError("a frame can be merged only with another frame")
    if (absorbed.verdict == "-") != (survivor.verdict == "-"):
        raise InputError("one of the two is rejected; take that verdict back before merging them")
    merge_concepts(transaction, {absorbed.id: survivor.id}, who)
    return survivor.id


def split(concept_id: str, lang: str, term: str, transaction: Transaction) -> str:
    """Moves the evidence for one term to a concept of its own, and gives that one's id."""
    stored = find_concept(transaction, concept_id)
    leaving, old_id = _term(stored, _language(stored, lang), term), stored.concept.id
    if leaving.seen == stored.concept.count:
        raise InputError(f'"{term}" is in all the evidence of {old_id}, so nothing would be left')

    def leaves(support: Support) -> bool:
        mention = support.occurrence.mentions.get(leaving.lang)
        return support.concept == old_id and mention is not None and mention.expression == leaving.expression

    keys = keys_with_concept(transaction, old_id)
    first = next(
        s
        for segment in stream_segments(transaction, keys, supports=True)
        for s in segment.supports
        if leaves(s)
    )
    key = expression_key(leaving.lang, leaving.expression)
    # A synonym that was merged in gets its own id back.
    new_id = content_id(first)
    if leaving.lang not in first.first_languages or new_id == old_id:
        new_id = concept_id_of(old_id, key)
    delete_alias(transaction, new_id)
    updates = ConceptUpdates(transaction, "")
    updates.load([old_id])
    updates[old_id].splits = {**updates[old_id].splits, key: new_id}
    save_edits(transaction, updates[old_id])
    for batch in batches(keys):
        rewrite_stored(transaction, batch, lambda segment: segment)
    return new_id


def _language(stored: StoredConcept, typed: str) -> str:
    if (code := language_code(typed)) not in stored.concept.terms:
        raise NotFoundError(
            f'{stored.concept.id} has no language "{typed}"; it has: {choices(stored.concept.terms)}'
        )
    return code


def _term(stored: StoredConcept, lang: str, text: str) -> Term:
    own = [term for term in stored.terms if term.lang == lang]
    for term in sorted(own, key=lambda term: term.text != text):
        if spelling(text) in term.spellings:
            return term
    raise NotFoundError(
        f'{stored.concept.id} has no {lang} term "{text}"; it has: {choices(t.text for t in own)}'
    )
