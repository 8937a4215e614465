"""People's changes to entries, and what must be saved of them."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import get_args

from lexweave.errors import InputError, NotFoundError, choices
from lexweave.model.trees import CONTENT_TAGS
from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm, Status
from lexweave.termbase.entries import CountedTerm, approved, counted_terms, with_terms
from lexweave.termbase.model import EntryVerdict, SavedEntry, TermEntry
from lexweave.termbase.spelling import LONGEST_TERM, term_key

_LONGEST_REMARK = 10_000
_TAGS = {"adjective": "ADJ", "adverb": "ADV"}


def tidy_term(text: str) -> str:
    term = _tidy(" ".join(text.split()), "a term", LONGEST_TERM)
    if not term_key(term):
        raise InputError("a term cannot be empty")
    return term


def tag_of(pos: str) -> str:
    """A UD tag, from itself in any case or from a word such as `adjective`."""
    tag = _TAGS.get(pos.lower(), pos.upper())
    if tag and tag not in CONTENT_TAGS:
        raise InputError(f'"{pos}" is no part of speech of a term; they are: {choices(CONTENT_TAGS)}')
    return tag


def _tidy(text: str, what: str, longest: int) -> str:
    if len(text) > longest:
        raise InputError(f"{what} has at most {longest:,} characters, not {len(text):,}")
    for character in text:
        if unicodedata.category(character) in ("Cc", "Cs") and character not in "\t\r\n":
            raise InputError(f"{what} cannot hold the character U+{ord(character):04X}")
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").strip())


def judged(entry: TermEntry, verdict: EntryVerdict | None) -> TermEntry:
    """Accepting approves the source terms and each language's first. Rival translations stay unmarked."""
    if verdict not in (None, *get_args(EntryVerdict)):
        raise InputError(
            f'"{verdict}" is no verdict on an entry; they are: {choices(get_args(EntryVerdict))}'
        )
    terms = {lang: counted_terms(entry, lang) for lang in entry.terms}
    for place, (lang, own) in enumerate(terms.items()):
        if verdict == "accepted":
            terms[lang] = approved(own, (term.text for term in (own[:1] if place else own)))
        elif verdict is None:
            terms[lang] = [term._replace(status=None) for term in own]
    return replace(with_terms(entry, terms), verdict=verdict)


def marked(entry: TermEntry, marks: Sequence[tuple[str, str, Status | None]]) -> TermEntry:
    """Takes languages, terms and statuses. To give a term a status is to accept its entry."""
    terms = {lang: counted_terms(entry, lang) for lang in entry.terms}
    if entry.verdict != "accepted" and any(status for *_, status in marks):
        # The commonest term becomes the preferred one, unless the marks say which it is.
        settled = {lang for lang, _, status in marks if status == "preferred"}
        accepted = judged(entry, "accepted")
        terms |= {lang: counted_terms(accepted, lang) for lang in terms.keys() - settled}
        entry = accepted
    for lang, text, status in marks:
        terms[lang] = _marked(terms.get(lang, []), tidy_term(text), status)
    source = next(iter(entry.terms))
    if not terms[source]:
        raise InputError(
            f'"{entry.terms[source][0]}" is the last {source} term of its entry; reset the entry instead'
        )
    return with_terms(entry, terms)


def _marked(terms: Sequence[CountedTerm], text: str, status: Status | None) -> list[CountedTerm]:
    if status not in (None, *get_args(Status)):
        raise InputError(f'"{status}" is no status; they are: {choices(get_args(Status))}')
    own = [t._replace(status="admitted") if t.status == status == "preferred" else t for t in terms]
    same = [place for place, term in enumerate(own) if term.text.lower() == text.lower()]
    if not same and status is None:
        raise NotFoundError(f'the entry has no term "{text}"; it has: {choices(term.text for term in own)}')
    if not same:
        return [*own, CountedTerm(text, 0, status)]
    place = min(same, key=lambda place: own[place].text != text)
    own[place : place + 1] = [own[place]._replace(status=status)] if status or own[place].seen else []
    return own


def added(entry: TermEntry, terms: Mapping[str, Sequence[str]]) -> TermEntry:
    """Each language's first term is preferred, unless people already prefer another."""
    marks: list[tuple[str, str, Status | None]] = []
    for lang, texts in terms.items():
        own = counted_terms(entry, lang) if lang in entry.terms and entry.verdict == "accepted" else []
        preferred = next((term.text for term in own if term.status == "preferred"), texts[0]).lower()
        marks += [(lang, text, "preferred" if text.lower() == preferred else "admitted") for text in texts]
    return marked(entry, marks)


def described(entry: TermEntry, definition: str | None, note: str | None) -> TermEntry:
    """None leaves one as it is."""
    return replace(
        entry,
        definition=entry.definition
        if definition is None
        else _tidy(definition, "a definition", _LONGEST_REMARK),
        note=entry.note if note is None else _tidy(note, "a note", _LONGEST_REMARK),
    )


def to_save(entry: TermEntry, langs: Sequence[str], earlier: SavedEntry | None) -> SavedEntry | None:
    """Enough to find the entry again, and to stand when its text is gone. None if people said nothing of it.

    Languages other than `langs` were not shown, and keep what was saved of them.
    """
    terms: dict[str, Sequence[GlossaryTerm]] = {}
    added = False
    for lang in entry.terms:
        own = counted_terms(entry, lang)
        added |= not all(term.seen for term in own)
        kept = (t for place, t in enumerate(own) if lang == langs[0] or place == 0 or t.status or not t.seen)
        terms[lang] = [GlossaryTerm(term.text, term.status, entry.pos[lang]) for term in kept]
    unseen = {
        lang: own for lang, own in (earlier.content.terms if earlier else {}).items() if lang not in langs
    }
    if not (
        entry.verdict or entry.definition or entry.note or added or any(map(_has_status, unseen.values()))
    ):
        return None
    return SavedEntry(entry.id, GlossaryEntry(terms | unseen, entry.definition, entry.note), entry.verdict)


def _has_status(terms: Sequence[GlossaryTerm]) -> bool:
    return any(term.status for term in terms)


def adopted(entries: Sequence[SavedEntry]) -> list[SavedEntry]:
    """A glossary's entries as people's own. One without any status vouches for all that it lists."""
    reviewed = [any(map(_has_status, entry.content.terms.values())) for entry in entries]
    partly = any(reviewed)
    return [
        entry._replace(verdict=None)
        if partly and not has_status
        else SavedEntry(entry.id, entry.content._replace(terms=_approved(entry.content.terms)), "accepted")
        for entry, has_status in zip(entries, reviewed, strict=True)
    ]


def _approved(terms: Mapping[str, Sequence[GlossaryTerm]]) -> dict[str, Sequence[GlossaryTerm]]:
    result = dict(terms)
    for lang, own in terms.items():
        if all(term.status in (None, "forbidden") for term in own):
            counted = approved([CountedTerm(t.text, 0, t.status) for t in own], (t.text for t in own))
            result[lang] = [t._replace(status=new.status) for t, new in zip(own, counted, strict=True)]
    return result
