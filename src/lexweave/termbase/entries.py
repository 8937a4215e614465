"""Makes entries of what the text shows, what people decided, and what glossaries say."""

import os
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from lexweave.align.dictionary_terms import bare_term
from lexweave.concepts.identity import digest
from lexweave.model.trees import classes_agree, word_class
from lexweave.reading.encoding import read_lines
from lexweave.reading.glossaries.model import DO_NOT_TRANSLATE, GlossaryEntry, GlossaryTerm, Status
from lexweave.reading.glossaries.vocabulary import PROPOSAL
from lexweave.termbase.filter import TermFilter
from lexweave.termbase.grouping import Group, group_concepts
from lexweave.termbase.model import Candidate, SavedEntry, TermEntry
from lexweave.termbase.spelling import term_key, untranslated

_ORDER: dict[Status | None, int] = {"preferred": 0, "admitted": 1, None: 2, "forbidden": 3}


class CountedTerm(NamedTuple):
    text: str
    seen: int
    status: Status | None


def entry_id(lang: str, term: str, pos: str, *more: str) -> str:
    """The letter keeps spreadsheets from taking an id for a number."""
    return "t" + digest(lang, term_key(term), word_class(pos), *more, size=7)


def free_id(taken: Container[str], lang: str, term: str, pos: str, *more: str) -> str:
    """The term's own id, unless another entry has that."""
    key = entry_id(lang, term, pos)
    while key in taken:
        key = entry_id(lang, term, pos, key, *more)
    return key


def pos_of(content: GlossaryEntry, lang: str) -> str:
    return next((term.pos for term in content.terms.get(lang, ()) if term.pos), "")


def counted_terms(entry: TermEntry, lang: str) -> list[CountedTerm]:
    return list(map(CountedTerm, entry.terms[lang], entry.counts[lang], entry.statuses[lang]))


def status_of(entry: TermEntry, lang: str, term: CountedTerm) -> str:
    """As an export names it."""
    return PROPOSAL if term.text in entry.proposed.get(lang, ()) else term.status or ""


def with_terms(entry: TermEntry, terms: Mapping[str, Sequence[CountedTerm]]) -> TermEntry:
    ordered = {lang: sorted(own, key=lambda term: _ORDER[term.status]) for lang, own in terms.items() if own}
    firsts = {lang: own[0].text for lang, own in ordered.items() if own[0].status != "forbidden"}
    return replace(
        entry,
        untranslated=untranslated(firsts, source) if (source := next(iter(terms))) in firsts else [],
        pos={lang: entry.pos.get(lang, "") for lang in ordered},
        terms={lang: [term.text for term in own] for lang, own in ordered.items()},
        counts={lang: [term.seen for term in own] for lang, own in ordered.items()},
        statuses={lang: [term.status for term in own] for lang, own in ordered.items()},
    )


def marked_only(entry: TermEntry) -> TermEntry:
    """With the terms that have a status or are proposed, and a source term in any case."""
    terms = {
        lang: [t for t in counted_terms(entry, lang) if t.status or t.text in entry.proposed.get(lang, ())]
        for lang in entry.terms
    }
    source = next(iter(terms))
    if all(term.status == "forbidden" for term in terms[source]):
        terms[source] += [term for term in counted_terms(entry, source) if not term.status][:1]
    return with_terms(entry, terms)


def is_binding(entry: TermEntry) -> bool:
    """Whether translators are held to it: it is accepted, or forbids a term or any translation."""
    forbids = DO_NOT_TRANSLATE in entry.flags or any("forbidden" in own for own in entry.statuses.values())
    return entry.verdict == "accepted" or (entry.verdict is None and forbids)


def conditions(where: TermFilter) -> Callable[[TermEntry], bool]:
    """Those that an entry meets or fails by itself."""
    text, stop = term_key(where.containing or ""), where.stop or ()
    if isinstance(stop, str | os.PathLike):
        stop = [line for line in read_lines(os.fspath(stop)) if not line.startswith("#")]
    stopped = set(map(term_key, stop))
    return lambda entry: (
        (is_binding(entry) or not where.accepted)
        and (entry.verdict != "rejected" or where.rejected)
        and where.kind in (None, entry.kind)
        and (not where.pos or word_class(where.pos.upper()) == word_class(next(iter(entry.pos.values()))))
        and entry.count >= where.min_count
        and any(text in term_key(term) for terms in entry.terms.values() for term in terms)
        and stopped.isdisjoint(term_key(terms[0]) for terms in entry.terms.values())
    )


def content_of(entry: TermEntry) -> GlossaryEntry:
    return GlossaryEntry(
        {
            lang: [GlossaryTerm(term.text, term.status, pos) for term in counted_terms(entry, lang)]
            for lang, pos in entry.pos.items()
        },
        flags=entry.flags,
    )


def spellings(content: GlossaryEntry, lang: str) -> set[str]:
    """Its terms in lower case, as written and as a concept has them: `to give (up)` and `give`."""
    texts = [term.text for term in content.terms.get(lang, ())]
    return {*map(str.lower, texts), *(bare_term(text, lang) for text in texts)}


def without_rare_rivals(
    candidates: Sequence[Candidate], min_count: int, saved: Sequence[SavedEntry], source: str
) -> list[Candidate]:
    """A rare concept stays if people named its translation, or if its term has no commoner one."""
    common = {term_key(each.terms[source][0][0]) for each in candidates if each.seen >= min_count}
    named = {
        (lang, t.text.lower()) for entry in saved for lang, own in entry.content.terms.items() for t in own
    }
    return [
        each
        for each in candidates
        if each.seen >= min_count
        or each.verdict == "+"
        or term_key(each.terms[source][0][0]) not in common
        or any((lang, own[0][0].lower()) in named for lang, own in each.terms.items() if lang != source)
    ]


def grouped(candidates: Sequence[Candidate], saved: Sequence[SavedEntry], source: str) -> list[Group]:
    """Where an entry was rejected from another language, the source term's other translations stand apart."""
    rejected: dict[str, list[SavedEntry]] = defaultdict(list)
    for entry in (each for each in saved if _is_rejected_elsewhere(each, source)):
        for key in map(term_key, spellings(entry.content, source)):
            rejected[key].append(entry)
    parts: dict[bool, list[Candidate]] = {False: [], True: []}
    for each in candidates:
        entries = rejected.get(term_key(each.terms[source][0][0]), ())
        parts[any(_is_about(entry.content, each) for entry in entries)].append(each)
    return [group for own in parts.values() for group in group_concepts(own, source)]


def _is_rejected_elsewhere(entry: SavedEntry, source: str) -> bool:
    return entry.verdict == "rejected" and next(iter(entry.content.terms)) != source


def _is_about(content: GlossaryEntry, candidate: Candidate) -> bool:
    lang = next(iter(content.terms))
    if lang not in candidate.terms:
        return _languages_in_common(content, candidate) > 1
    is_named = term_key(candidate.terms[lang][0][0]) in map(term_key, spellings(content, lang))
    return is_named and classes_agree(pos_of(content, lang), candidate.pos[lang])


def shared_out(
    groups: Sequence[Group], saved: Sequence[SavedEntry], source: str, claims: Container[tuple[str, str]] = ()
) -> tuple[list[tuple[SavedEntry, Group, list[Group]]], list[Group]]:
    """Each saved entry with its concepts and the groups that those came from; and the groups left over.

    Where several entries have one term, as for its senses, a concept goes to the one with its translation,
    or else to one that `claims` it: those are pairs of an entry's id and a concept's.
    """
    by_key: dict[str, list[SavedEntry]] = defaultdict(list)
    saved = [entry for entry in saved if source in entry.content.terms]
    for entry in saved:
        for key in set(map(term_key, spellings(entry.content, source))):
            by_key[key].append(entry)
    shares: dict[str, list[Candidate]] = defaultdict(list)
    origins: dict[str, list[Group]] = defaultdict(list)
    left = []
    for group in groups:
        named = (entry for key in sorted(group.keys(source)) for entry in by_key.get(key, ()))
        owners = [entry for entry in named if _speaks_of(entry, group)]
        if not owners:
            left.append(group)
        for candidate in group.candidates if owners else ():
            owner = max(
                owners,
                key=lambda e: (_languages_in_common(e.content, candidate), (e.id, candidate.id) in claims),
            )
            shares[owner.id].append(candidate)
            origins[owner.id].append(group)
    for own in shares.values():
        own.sort(key=lambda candidate: -candidate.seen)
    return [(entry, Group(source, shares[entry.id]), origins[entry.id]) for entry in saved], left


def _speaks_of(entry: SavedEntry, group: Group) -> bool:
    """A word that is forbidden in one sense may be the right term in another."""
    content = entry.content
    if _is_rejected_elsewhere(entry, group.source):
        return any(_is_about(content, candidate) for candidate in group.candidates)
    forbidden = {term_key(term.text) for term in content.terms[group.source] if term.status == "forbidden"}
    usable = set(map(term_key, spellings(content, group.source))) - forbidden
    return classes_agree(pos_of(content, group.source), group.pos(group.source)) and (
        not usable.isdisjoint(group.keys(group.source))
        or any(_languages_in_common(content, candidate) > 1 for candidate in group.candidates)
    )


def _languages_in_common(content: GlossaryEntry, candidate: Candidate) -> int:
    return sum(
        not {term_key(text) for text, _ in terms}.isdisjoint(
            term_key(t.text) for t in content.terms.get(lang, ())
        )
        for lang, terms in candidate.terms.items()
    )


def make_entry(
    group: Group,
    termhood: float,
    langs: Sequence[str],
    saved: SavedEntry | None = None,
    *,
    rivals: bool = True,
) -> TermEntry:
    """Without `rivals`, the entry has the saved terms alone, in their order."""
    content = saved.content if saved else GlossaryEntry({})
    if saved and saved.rejected:
        group = _without(group, saved.rejected)
    vouched = group.approved if rivals else set()
    terms = {}
    for lang in langs:
        own = _counted(content.terms.get(lang, ()), group.counts.get(lang, ()), rivals=rivals)
        terms[lang] = approved(own, {term.text for term in own if (lang, term.text.lower()) in vouched})
    pos = {lang: pos_of(content, lang) or (group.pos(lang) if rivals else "") for lang in langs}
    source = langs[0]
    entry = TermEntry(
        id=saved.id if saved else entry_id(source, group.term, pos[source]),
        kind="phrase" if " " in terms[source][0].text else "word",
        termhood=round(termhood, 3),
        score=group.candidates[0].score if group.candidates else 1.0,
        count=group.seen,
        pos=pos,
        terms={},
        counts={},
        statuses={},
        concepts=[candidate.id for candidate in group.candidates if candidate.id],
        examples={source: example} if (example := group.candidates and group.candidates[0].example) else {},
        definition=content.definition,
        note=content.note,
        flags=content.flags,
        own_id=content.id,
        ili=content.ili,
        verdict=(saved and saved.verdict) or ("accepted" if vouched else None),
    )
    return with_terms(entry, terms)


def _without(group: Group, rejected: Iterable[tuple[str, str]]) -> Group:
    """A concept goes with its last source term, or its last translation."""
    unwanted, candidates = {(lang, text.lower()) for lang, text in rejected}, []
    for each in group.candidates:
        kept = {
            lang: [t for t in own if (lang, t[0].lower()) not in unwanted] for lang, own in each.terms.items()
        }
        terms = {lang: own for lang, own in kept.items() if own}
        if group.source in terms and len(terms) > 1:
            candidates.append(each._replace(terms=terms))
    return Group(group.source, candidates)


def _counted(
    saved: Sequence[GlossaryTerm], seen: Iterable[tuple[str, int]], *, rivals: bool
) -> list[CountedTerm]:
    found = {text.lower(): CountedTerm(text, count, None) for text, count in seen}
    terms = []
    for term in saved:
        in_text = found.pop(term.text.lower(), None)
        terms.append(CountedTerm(term.text, in_text.seen if in_text else 0, term.status))
    return sorted([*terms, *found.values()], key=lambda term: -term.seen) if rivals else terms


def approved(terms: Sequence[CountedTerm], texts: Iterable[str]) -> list[CountedTerm]:
    """Those of `texts` that have no status are admitted, or preferred if no other term is."""
    chosen, result = set(texts), []
    preferred = any(term.status == "preferred" for term in terms)
    for term in terms:
        if term.status is None and term.text in chosen:
            term, preferred = term._replace(status="admitted" if preferred else "preferred"), True
        result.append(term)
    return result


class Glossaries:
    """Imported entries, found by their source terms."""

    def __init__(self, entries: Iterable[GlossaryEntry], source: str) -> None:
        self._source = source
        self._by_key: dict[str, list[GlossaryEntry]] = defaultdict(list)
        for entry in entries:
            for key in set(map(term_key, spellings(entry, source))):
                self._by_key[key].append(entry)

    def having(self, entry: TermEntry) -> list[GlossaryEntry]:
        """Those with one of its source terms, in its part of speech."""
        found = (each for text in entry.terms[self._source] for each in self._by_key.get(term_key(text), ()))
        return [each for each in found if classes_agree(pos_of(each, self._source), entry.pos[self._source])]

    def annotated(self, entry: TermEntry, *, statuses: bool) -> TermEntry:
        """With what they say of it, unless people said otherwise. A shared translation shows the sense."""
        for content in self.having(entry):
            terms = {lang: counted_terms(entry, lang) for lang in entry.terms}
            shared = (
                term_key(term.text) in map(term_key, entry.terms.get(lang, ()))
                for lang, own in content.terms.items()
                for term in own
                if lang != self._source
            )
            if any(shared):
                terms = {
                    lang: _with_statuses(own, content.terms.get(lang, ())) for lang, own in terms.items()
                }
                entry = replace(
                    entry, definition=entry.definition or content.definition, note=entry.note or content.note
                )
                if statuses and not entry.verdict:
                    entry = replace(with_terms(entry, terms), flags=entry.flags or content.flags)
        return entry


def _with_statuses(terms: Sequence[CountedTerm], given: Sequence[GlossaryTerm]) -> list[CountedTerm]:
    marked = {term.text.lower(): term for term in given if term.status}
    own = []
    for term in terms:
        said = marked.pop(term.text.lower(), None)
        own.append(term._replace(status=term.status or (said.status if said else None)))
    return own + [CountedTerm(term.text, 0, term.status) for term in marked.values()]
