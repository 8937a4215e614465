"""Lists the termbase."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from lexweave.errors import InputError, NotFoundError, advise, choices
from lexweave.lang.codes import language_code, matching_language
from lexweave.lang.frequencies import Frequencies, general_frequencies
from lexweave.lexicon.terms.proposing import decided, proposals_for, with_own_proposals
from lexweave.lexicon.terms.since import changes_since
from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm
from lexweave.store.corpora import Corpus, corpora, find_corpus
from lexweave.store.dictionaries import dictionaries
from lexweave.store.graph import Graph
from lexweave.store.queries import NO_LIMIT, Reader
from lexweave.store.sentences import given_trees
from lexweave.store.term_entries import dictionary_entries, entries_by_id, entries_from_pairs, saved_entries
from lexweave.store.terms import examples, read_candidates, read_usage
from lexweave.termbase.changes import TermChanges
from lexweave.termbase.entries import (
    Glossaries,
    conditions,
    content_of,
    grouped,
    is_binding,
    make_entry,
    marked_only,
    shared_out,
    spellings,
    without_rare_rivals,
)
from lexweave.termbase.filter import TermFilter
from lexweave.termbase.grouping import Group
from lexweave.termbase.model import SavedEntry, TermEntry
from lexweave.termbase.own import identified, own_terms, with_origin
from lexweave.termbase.proposals import Proposals, claimed, with_proposals
from lexweave.termbase.termhood import LEAST_TERMHOOD, SMALL_TEXT, least_termhood_of_news, termhoods
from lexweave.termbase.usage import Usage

if TYPE_CHECKING:
    from lexweave.termbase.lone_text import LoneText

_MOST_CONCEPTS = 10_000
"""Unless all are asked for, the commonest concepts are ranked, so that the work stops growing."""

logger = logging.getLogger(__name__)


class TermListing:
    """The store as one filter sees it. `adding` has languages that need have no terms yet."""

    def __init__(
        self, reader: Reader, where: TermFilter, adding: Sequence[str] = (), *, proposing: bool = True
    ) -> None:
        self._reader, self._where, self._is_proposing = reader, where, proposing
        self._proposals: dict[str, Proposals] = {}
        self._adopted: dict[str, GlossaryEntry] = {}
        self._origins: dict[str, Group] = {}
        self._all_corpora = corpora(reader)
        self._corpora = self._chosen_corpora()
        is_whole = len(self._corpora) == len(self._all_corpora)
        self._names = None if is_whole else [each.name for each in self._corpora]
        present = [lang for corpus in self._corpora for lang in corpus.aligned_languages]
        missing = _codes(where.missing)
        asked = [lang for lang in _codes(where.langs) if lang not in missing]
        # A language that is aligned with none has terms too, if it is asked for or there are no others.
        lone = [lang for corpus in self._corpora for lang in corpus.languages if lang not in present]
        present += [lang for lang in lone if not present or matching_language(lang, asked[:1])]
        self._codes = list(
            dict.fromkeys([*present, *(matching_language(lang, present) or lang for lang in asked)])
        )
        self._imported = None if where.dictionary is None else self.glossary(where.dictionary)
        self._take(saved_entries(reader))
        present = list(dict.fromkeys([*present, *(lang for e in self.saved for lang in e.content.terms)]))
        self._missing = [matching_language(code, present) or code for code in missing]
        # A dictionary's source is one of its own languages, whichever the corpora begin with.
        given = {lang for entry in self._imported or () for lang in entry.content.terms}
        present.sort(key=lambda lang: (lang in self._missing, lang not in given))
        added = [*(matching_language(code, present) or code for code in _codes(adding)), *self._missing]
        self.langs = list(dict.fromkeys([*_languages(asked, [*present, *added]), *added]))
        self._is_lone = bool(self.langs) and self.langs[0] in lone

    def _take(self, people: Sequence[SavedEntry]) -> None:
        """A decision on a dictionary's entry is people's entry with the same id."""
        self._people = {entry.id: entry for entry in people}
        if self._imported is None:
            found = entries_by_id(self._reader, self._people)
            self._adopted = {entry.id: entry.content for _, entry in found if entry.is_imported}
            self.saved = [with_origin(entry, self._adopted.get(entry.id)) for entry in people]
        else:
            self.saved = decided(self._imported, people)
        self._has_one_language = {e.id for e in self._imported or () if len(e.content.terms) == 1}
        self._has_one_language |= {e.id for e in people if len({lang for lang, _ in own_terms(e)}) == 1}

    def language(self, typed: str) -> str:
        return _languages([language_code(typed)], self.langs)[0]

    def _chosen_corpora(self) -> list[Corpus]:
        where = self._where
        for name in filter(None, (where.corpus, where.against)):
            find_corpus(self._reader, name)
        chosen = [
            c
            for name, c in self._all_corpora.items()
            if name != where.against and where.corpus in (None, name)
        ]
        if where.against is not None and not chosen:
            raise InputError(f'corpus "{where.against}" cannot be compared with itself; name another')
        return chosen

    def glossary(self, name: str) -> list[SavedEntry]:
        """An imported one, with the store's `en` for its `en-US`."""
        if name not in (found := dictionaries(self._reader)):
            raise NotFoundError(f'no dictionary "{name}"; the store has: {choices(found)}')
        contents = dictionary_entries(self._reader, name) or entries_from_pairs(self._reader, name)
        entries = zip(identified(name, contents), self._recoded(contents), strict=True)
        return [entry._replace(content=content) for entry, content in entries]

    def _recoded(self, contents: Sequence[GlossaryEntry]) -> Iterator[GlossaryEntry]:
        langs = {lang for content in contents for lang in content.terms}
        codes = {lang: matching_language(lang, self._codes) or lang for lang in langs}
        # Two varieties of one language stay apart.
        taken = list(codes.values())
        codes = {lang: code if taken.count(code) == 1 else lang for lang, code in codes.items()}
        for content in contents:
            terms: dict[str, Sequence[GlossaryTerm]] = {
                codes[lang]: own for lang, own in content.terms.items()
            }
            yield content._replace(terms=terms)

    def entries(self, limit: int | None = None) -> list[TermEntry]:
        """Best first. A limit may go past the point where terms end."""
        where = self._where
        source = self.langs[0] if self.langs else ""
        passes = conditions(where)
        known = Glossaries((e.content for e in self.glossary(where.not_in)) if where.not_in else (), source)
        whole = where.everything or limit is not None or bool(where.containing)
        entries = self.ranked(whole=whole) if where.since is None else self._changed(where.since, whole=whole)
        is_trimmed = where.accepted and where.dictionary is None
        passing = (
            shown
            for entry in entries
            if passes(entry)
            and not known.having(entry)
            and self._has_languages(shown := marked_only(entry) if is_trimmed else entry)
        )
        return list(islice(passing, limit))

    def with_examples(self, entries: Sequence[TermEntry]) -> list[TermEntry]:
        found = zip(entries, examples(self._reader, entries, self._names), strict=True)
        return [replace(entry, examples=texts or entry.examples) for entry, texts in found]

    def _has_languages(self, entry: TermEntry) -> bool:
        """An entry needs a translation, unless gaps are asked for or it was given without any."""
        if self._missing:
            return all(set(entry.statuses.get(lang, ())) <= {"forbidden"} for lang in self._missing)
        return len(entry.terms) > 1 or self._is_lone or entry.id in self._has_one_language

    def _changed(self, since: str, *, whole: bool) -> Iterator[TermEntry]:
        if self._where.dictionary is not None:
            options = advise("--since and --dictionary", "since= and dictionary=")
            raise InputError(f"an imported glossary has no runs; give only one of {options}")
        assert isinstance(self._reader, Graph), "the journals are not read within a transaction"
        if not self.langs:
            return iter(())
        changes = changes_since(self._reader, str(since).strip(), self.langs, self._names)
        wanted = changes.source_terms()
        return iter(
            changes.marked(self.ranked(whole=whole, wanted=wanted, changes=changes)) if wanted else ()
        )

    def ranked(
        self,
        *,
        whole: bool,
        wanted: Iterable[str] = (),
        exhaustive: bool = False,
        changes: TermChanges | None = None,
    ) -> Iterator[TermEntry]:
        """People's entries are never left out. `wanted` terms, or all if `exhaustive`, count however rare."""
        if not self.langs:
            return iter(())
        source, own = self.langs[0], self._where.dictionary is None
        small = exhaustive or self._size <= SMALL_TEXT
        limit = NO_LIMIT if exhaustive or self._where.everything or self._where.containing else _MOST_CONCEPTS
        groups = self._groups(1 if small else 2, limit, wanted, rare_rivals=bool(changes))
        groups += list(changes.gone(groups)) if changes else []
        termhood = termhoods(groups, self._usage(), self._references()) if groups else {}
        self._proposals = self._proposed(self.saved)
        shares, left = shared_out(groups, self.saved, source, claimed(self._proposals))
        rows: list[tuple[float, Group, SavedEntry | None]] = [
            (max((termhood[origin] for origin in origins), default=0.0), group, entry)
            for entry, group, origins in shares
        ]
        if own:
            whole &= not self._where.accepted
            least = least_termhood_of_news(self._size) if changes else LEAST_TERMHOOD
            rows += [(termhood[g], g, None) for g in left if whole or termhood[g] >= least or g.approved]
            rows.sort(key=lambda row: -row[0])
        # An accepted concept accepts its entry.
        vouched = (make_entry(g, 0.0, self.langs) for _, g, entry in rows if g.approved and not entry)
        self._proposals |= self._proposed([SavedEntry(e.id, content_of(e), "accepted") for e in vouched])
        return (self._entry(group, value, entry) for value, group, entry in rows)

    def _proposed(self, entries: Sequence[SavedEntry]) -> dict[str, Proposals]:
        accepted = [entry for entry in entries if entry.verdict == "accepted"]
        has_gaps = any({*self.langs} - {lang for lang, _ in own_terms(entry)} for entry in accepted)
        if not (self._is_proposing and has_gaps):
            return {}
        found = proposals_for(self._reader, accepted, self._where.corpus)
        # One that comes from a dictionary is still one of its term's senses there.
        adopted = [entry.id for entry in accepted if entry.id in self._adopted]
        return found | {
            e.id: own for _, e, own in with_own_proposals(self._reader, adopted, self._where.corpus)
        }

    def remade(self, entries: Sequence[tuple[TermEntry, SavedEntry | None]]) -> list[TermEntry]:
        """Some of this listing's entries after edits, without ranking them all again."""
        people = {**self._people, **{entry.id: saved for entry, saved in entries}}
        self._take(list(filter(None, people.values())))
        self._proposals = self._proposed(self.saved)
        saved = {entry.id: entry for entry in self.saved}
        return [self._remade(entry, saved.get(entry.id)) for entry, _ in entries]

    def _remade(self, entry: TermEntry, saved: SavedEntry | None) -> TermEntry:
        group = self._origins.get(entry.id, Group(self.langs[0]))
        if group.candidates or (saved and self.langs[0] in saved.content.terms):
            return self._entry(group, entry.termhood, saved)
        return entry

    def _entry(self, group: Group, termhood: float, saved: SavedEntry | None) -> TermEntry:
        entry = make_entry(group, termhood, self.langs, saved, rivals=self._where.dictionary is None)
        self._origins[entry.id] = group
        entry = self._glossaries.annotated(entry, statuses=not self._where.accepted)
        return with_proposals(entry, found, self.langs) if (found := self._proposals.get(entry.id)) else entry

    @cached_property
    def _glossaries(self) -> Glossaries:
        imported = dictionary_entries(self._reader, None) if self._where.dictionary is None else []
        return Glossaries(self._recoded(imported), self.langs[0])

    def binding(self) -> list[TermEntry]:
        """The entries that translators are held to, without the work of counting and ranking."""
        shares, left = shared_out(self._groups(NO_LIMIT, NO_LIMIT), self.saved, self.langs[0])
        rows = [*((group, entry) for entry, group, _ in shares), *((group, None) for group in left)]
        return list(filter(is_binding, (make_entry(group, 0.0, self.langs, entry) for group, entry in rows)))

    @cached_property
    def _counted(self) -> list[Corpus]:
        """The corpora whose text the terms are from."""
        source = self.langs[0]
        return [c for c in self._corpora if source in (c.languages if self._is_lone else c.aligned_languages)]

    @property
    def _size(self) -> int:
        return sum(corpus.words.get(self.langs[0], 0) for corpus in self._counted)

    @cached_property
    def _lone_text(self) -> "LoneText":
        from lexweave.termbase.lone_text import LoneText

        names = (corpus.name for corpus in self._counted)
        return LoneText(given_trees(self._reader, names, self.langs[0]), self.langs[0])

    def _usage(self) -> Usage:
        return (
            self._lone_text.usage if self._is_lone else read_usage(self._reader, self._counted, self.langs[0])
        )

    def _groups(
        self, min_count: int, limit: int, wanted: Iterable[str] = (), *, rare_rivals: bool = False
    ) -> list[Group]:
        source = self.langs[0]
        named = [*wanted, *(text for entry in self.saved for text in spellings(entry.content, source))]
        if self._is_lone:
            return grouped(self._lone_text.candidates(min_count, named), self.saved, source)
        limit = min(limit + len(named), NO_LIMIT)
        candidates = read_candidates(
            self._reader, self.langs, self._names, min_count=min_count, wanted=named, limit=limit
        )
        if not rare_rivals:
            candidates = without_rare_rivals(candidates, min_count, self.saved, source)
        return grouped(candidates, self.saved, source)

    def _references(self) -> dict[str, Frequencies]:
        found: dict[str, Frequencies] = {}
        against = self._where.against
        for lang in self.langs:
            if against is None:
                found[lang] = general_frequencies(lang)
            else:
                found[lang] = read_usage(self._reader, [self._all_corpora[against]], lang).frequencies()
        if not any(found.values()):
            if against is not None:
                raise NotFoundError(f'corpus "{against}" has none of the languages {choices(self.langs)}')
            logger.warning(
                "wordfreq has no list for %s, so common words rank high; compare with another corpus by %s",
                choices(self.langs),
                advise("--against", "against="),
            )
        return {lang: frequencies for lang, frequencies in found.items() if frequencies}


def _codes(typed: Sequence[str]) -> list[str]:
    texts = [typed] if isinstance(typed, str) else typed
    return [language_code(lang) for text in texts for lang in text.split(",")]


def _languages(asked: Sequence[str], present: Sequence[str]) -> list[str]:
    langs = []
    for lang in asked:
        if (code := matching_language(lang, present)) is None:
            raise NotFoundError(f'no terms in "{lang}"; the languages with terms are: {choices(present)}')
        langs.append(code)
    return list(dict.fromkeys(langs if len(set(langs)) > 1 else [*langs, *present]))
