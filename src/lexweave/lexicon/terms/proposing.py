"""Reads what the text proposes for own entries."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import partial

from lexweave.lang.codes import matching_language
from lexweave.store.concepts import summaries_spelled
from lexweave.store.dictionaries import dictionaries
from lexweave.store.propagation import context_words
from lexweave.store.queries import Reader, lucene_terms
from lexweave.store.term_entries import dictionary_entries, entries_by_id, entries_spelled, saved_entries
from lexweave.termbase.model import SavedEntry
from lexweave.termbase.own import identified, own_spellings, own_terms, with_decisions
from lexweave.termbase.proposals import Proposals, proposed_terms


def proposals_for(
    reader: Reader, entries: Sequence[SavedEntry], corpus: str | None = None
) -> dict[str, Proposals]:
    """By id. The entries are of one dictionary, or people's, since those with one term are its senses."""
    spellings = {each for entry in entries for each in own_spellings(entry)}
    concepts = summaries_spelled(reader, spellings, corpus) if spellings else []
    return proposed_terms(entries, concepts, partial(context_words, reader)) if concepts else {}


def decided(imported: Iterable[SavedEntry], saved: Iterable[SavedEntry]) -> list[SavedEntry]:
    by_id = {entry.id: entry for entry in saved}
    return [with_decisions(entry, by_id.get(entry.id)) for entry in imported]


def with_own_proposals(
    reader: Reader, ids: Collection[str], corpus: str | None = None
) -> Iterator[tuple[str, SavedEntry, Proposals]]:
    """Each after its dictionary's name. One that people have decided on comes once, as the dictionary's."""
    spellings = (each for _, entry in entries_by_id(reader, ids) for each in own_spellings(entry))
    # The other senses of their terms, with which they share the translations.
    near = {*ids, *(entry.id for _, entry in entries_spelled(reader, lucene_terms(spellings)))}
    lexica = defaultdict(list)
    for name, entry in entries_by_id(reader, sorted(near)):
        lexica[name].append(entry)
    people, left = lexica.pop("", []), set(ids)
    for name, entries in [*((name, decided(own, people)) for name, own in lexica.items()), ("", people)]:
        if asked := [entry for entry in entries if entry.id in left and any(own_terms(entry))]:
            proposals = proposals_for(reader, entries, corpus)
            left -= {entry.id for entry in asked}
            yield from ((name, entry, proposals.get(entry.id, {})) for entry in asked)


def entry_outcomes(reader: Reader, sources: Sequence[str], target: str) -> dict[str, int]:
    """Of the own entries that have one of `sources` and lack `target`, how many have a proposal in it."""
    outcomes: dict[str, bool] = {}
    for entries in _lexica(reader):
        langs = {entry.id: {lang for lang, _ in own_terms(entry)} for entry in entries}
        lacking = [
            key
            for key, own in langs.items()
            if any(matching_language(lang, own) for lang in sources) and not matching_language(target, own)
        ]
        proposals = proposals_for(reader, entries) if lacking else {}
        outcomes |= {key: target in proposals.get(key, ()) for key in lacking}
    proposed = sum(outcomes.values())
    return {"proposed": proposed, "missing": len(outcomes) - proposed} if outcomes else {}


def _lexica(reader: Reader) -> Iterator[list[SavedEntry]]:
    yield (saved := saved_entries(reader))
    for name in dictionaries(reader):
        yield decided(identified(name, dictionary_entries(reader, name)), saved)
