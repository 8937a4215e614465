"""Imports and removes a dictionary."""

import logging
import os
from collections.abc import Sequence
from functools import partial
from itertools import chain, combinations, product
from pathlib import Path

from lexweave.align.dictionary_terms import anchor, bare_term
from lexweave.concepts.identity import digest
from lexweave.errors import InputError, NotFoundError, advise, choices
from lexweave.lang.codes import matching_language
from lexweave.lexicon.history.unlearning import mark_mistaught, mistaught
from lexweave.lexicon.regrouping import regroup_listed
from lexweave.reading.encoding import display_name
from lexweave.reading.glossaries.collecting import languages_option
from lexweave.reading.glossaries.files import read_glossary
from lexweave.reading.glossaries.model import GlossaryEntry
from lexweave.store.connection import Connection
from lexweave.store.corpora import stored_languages
from lexweave.store.dictionaries import (
    Dictionary,
    dictionaries,
    hide_dictionary,
    save_dictionary,
    sweep_dictionaries,
)
from lexweave.store.graph import Graph
from lexweave.store.known import Lemma
from lexweave.store.queries import Transaction
from lexweave.store.runs import now, runs
from lexweave.store.term_entries import dictionary_entries
from lexweave.termbase.model import SavedEntry
from lexweave.termbase.own import identified
from lexweave.termbase.spelling import LONGEST_TERM

MOST_PAIRS = 200_000
_LONGEST_NAME = 200

logger = logging.getLogger(__name__)


def import_dictionary(
    connection: Connection,
    path: str | os.PathLike[str],
    name: str | None,
    langs: Sequence[str],
    encoding: str | None,
    *,
    replace: bool,
) -> Dictionary:
    """The file is read and checked before the store is opened, or made."""
    file = display_name(os.fspath(path))
    name = Path(file).name if name is None else name
    if not name.strip() or len(name) > _LONGEST_NAME or not name.isprintable():
        raise InputError(
            f"a dictionary's name must have 1 to {_LONGEST_NAME} printable characters; "
            f"give {advise('--name', 'name', 'another “Name”')}"
        )
    entries = read_glossary(os.fspath(path), langs, encoding)
    pairs = _term_pairs(entries, file)
    lone = {(k, t.text) for e in entries if len(e.terms) == 1 for k, own in e.terms.items() for t in own}
    checksum = digest(*chain(*chain(*pairs), *sorted(lone)), size=16)
    languages = sorted({lang for entry in entries for lang in entry.terms})
    printable = file.encode(errors="replace").decode()
    dictionary = Dictionary(name, printable, languages, len(entries), len(pairs), checksum, now())
    graph = connection.graph(create=True)
    with graph.sole_job("import-dictionary", name):
        sweep_dictionaries(graph)
        earlier = dictionaries(graph).get(name)
        same_pairs = earlier is not None and earlier.checksum == checksum
        if earlier and same_pairs and _say_the_same(dictionary_entries(graph, name), entries):
            logger.info('the store already has these terms as "%s"', name)
            return earlier
        if earlier and not (replace or same_pairs):
            raise InputError(
                f'the store has other terms as "{name}"; '
                + advise(
                    "give --replace, or another --name",
                    "give replace=True, or another name",
                    "tick “Replace”, or give another name",
                ),
                file,
            )
        stored = sorted(stored_languages(graph))
        pairs = _in_codes(pairs, languages, stored)
        saved = list(identified(name, entries))
        node = save_dictionary(graph, dictionary, pairs, saved)
        graph.write(partial(_succeed, name, node, saved))
        sweep_dictionaries(graph)
    return dictionary


def _succeed(name: str, node: str | None, entries: Sequence[SavedEntry], transaction: Transaction) -> None:
    """Puts the hidden dictionary `node`, or none, in the place of the one that has this name."""
    earlier = identified(name, dictionary_entries(transaction, name))
    hide_dictionary(transaction, name, node)
    regroup_listed(transaction, chain(earlier, entries))


def remove_dictionary(graph: Graph, name: str) -> Dictionary:
    with graph.sole_job("remove-dictionary", name):
        found = dictionaries(graph, hidden=True) | (shown := dictionaries(graph))
        if name not in found:
            raise NotFoundError(f'no dictionary "{name}"; the store has: {choices(found)}')
        stored = stored_languages(graph)
        langs = sorted({matching_language(lang, stored) or lang for lang in found[name].languages})
        later = [run for run in runs(graph) if (run.finished or run.started) >= found[name].imported]
        taught = mistaught(graph, later, [(0, pair) for pair in combinations(langs, 2)])

        def remove(transaction: Transaction) -> None:
            _succeed(name, None, (), transaction)
            mark_mistaught(taught, transaction)

        if name in shown:  # Else an interrupted removal has come so far.
            graph.write(remove)
        sweep_dictionaries(graph)
    return found[name]


def _say_the_same(stored: Sequence[GlossaryEntry], entries: Sequence[GlossaryEntry]) -> bool:
    """Of two glossaries with the same pairs. A dictionary from format 1 has no entries yet."""
    ours, theirs = (
        {(*((lang, *own) for lang, own in sorted(e.terms.items())), *e[1:]) for e in each if _says_more(e)}
        for each in (stored, entries)
    )
    return bool(stored) and ours == theirs


def _says_more(entry: GlossaryEntry) -> bool:
    return any(entry[1:]) or any(any(term[1:]) for terms in entry.terms.values() for term in terms)


def _term_pairs(entries: Sequence[GlossaryEntry], file: str) -> list[tuple[Lemma, Lemma]]:
    pairs: set[tuple[Lemma, Lemma]] = set()
    too_long = 0
    for entry in entries:
        usable = entry.usable_terms
        too_long += sum(len(term) > LONGEST_TERM for terms in usable.values() for term in terms)
        sides = [
            [
                (lang, bare)
                for term in terms
                if len(term) <= LONGEST_TERM and anchor(bare := bare_term(term, lang))
            ]
            for lang, terms in sorted(usable.items())
        ]
        for pair in (pair for ours, theirs in combinations(sides, 2) for pair in product(ours, theirs)):
            pairs.add(pair)
            if len(pairs) > MOST_PAIRS:
                raise InputError(
                    f"has over {MOST_PAIRS:,} pairs of terms; split it, or pick languages with "
                    + languages_option(),
                    file,
                )
    if too_long:
        logger.warning("%s: skipped %d terms of more than %d characters", file, too_long, LONGEST_TERM)
    if all(len(term.text) > LONGEST_TERM for e in entries for own in e.terms.values() for term in own):
        raise InputError("no entry has a usable term", file)
    return sorted(pairs)


def _in_codes(
    pairs: list[tuple[Lemma, Lemma]], languages: Sequence[str], stored: Sequence[str]
) -> list[tuple[Lemma, Lemma]]:
    """With the store's `en` for the dictionary's `en-US`."""
    codes = {lang: matching_language(lang, stored) or lang for lang in languages}
    for code in stored:
        if len(varieties := [lang for lang in languages if codes[lang] == code]) > 1:
            option = languages_option()
            logger.warning(
                "the store's %s takes the terms in %s; pick one with %s", code, choices(varieties), option
            )
    renamed = (((codes[ours], one), (codes[theirs], other)) for (ours, one), (theirs, other) in pairs)
    return [(one, other) for one, other in renamed if one[0] != other[0]]
