"""What each way of editing an entry says of it. None says more than the person chose."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from typing import get_args

from lexweave.errors import InputError, NotFoundError, choices
from lexweave.model.trees import CONTENT_TAGS
from lexweave.reading.glossaries.model import FLAGS, GlossaryEntry, GlossaryTerm, Status
from lexweave.termbase.entries import CountedTerm, approved, counted_terms, with_terms
from lexweave.termbase.model import EntryVerdict, Mark, SavedEntry, SeenEntry, TermEntry
from lexweave.termbase.spelling import LONGEST_TERM, term_key
from lexweave.termbase.statements import REMARKS, USABLE, Edit, restated, statuses_of

_MARKS = (*get_args(Status), "rejected")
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


def judged(entry: TermEntry, saved: SavedEntry | None, verdict: EntryVerdict | None) -> Edit:
    """Accepting approves each language's first term, and the statuses shown. Other terms stay unmarked."""
    if verdict not in (None, *get_args(EntryVerdict)):
        raise InputError(
            f'"{verdict}" is no verdict on an entry; they are: {choices(get_args(EntryVerdict))}'
        )
    marks: dict[tuple[str, str], str | None] = {}
    held = statuses_of(saved)
    for lang, texts in entry.terms.items():
        own = counted_terms(entry, lang)
        if verdict == "accepted":
            marks |= {(lang, term.text): term.status for term in approved(own, texts[:1]) if term.status}
        elif verdict is None:
            marks |= {(lang, t.text): None if t.seen else "unmarked" for t in own if held.get((lang, t.text))}
    return Edit(marks, {"verdict": verdict})


def marked(entry: TermEntry, saved: SavedEntry | None, given: Sequence[tuple[str, str, Mark | None]]) -> Edit:
    """Takes languages, terms and statuses. To prefer or admit a term is to accept its entry."""
    counts = {(lang, term.text): term.seen for lang in entry.terms for term in counted_terms(entry, lang)}
    rejected = saved.rejected if saved else ()
    marks: dict[tuple[str, str], str | None] = {}
    for lang, typed, mark in given:
        if mark not in (None, *_MARKS):
            raise InputError(f'"{mark}" is no status; they are: {choices(_MARKS)}')
        text = tidy_term(typed)
        known = [
            each for each in (*counts, *rejected, *marks) if each[0] == lang and marks.get(each) != "removed"
        ]
        same = [each for each in known if each[1].lower() == text.lower()]
        if not same and mark in (None, "rejected"):
            raise NotFoundError(f'the entry has no term "{text}"; it has: {choices(own for _, own in known)}')
        term = min(same, key=lambda each: each[1] != text, default=(lang, text))
        if mark == "preferred":
            marks |= {each: "admitted" for each in known if marks.get(each) == "preferred"}
        marks[term] = mark or (None if counts.get(term) or term in rejected else "removed")
    terms = {**counts, **statuses_of(saved), **marks}
    left = {lang for lang, text in terms if marks.get((lang, text)) not in ("removed", "rejected")}
    source = next(iter(entry.terms))
    if source not in left or len(left) < min(2, len(entry.terms.keys() - entry.proposed.keys())):
        what = "translation" if source in left else f"{source} term"
        raise InputError(
            f'that is the last {what} of "{entry.terms[source][0]}"; reject or reset the entry instead'
        )
    return Edit(marks, {"verdict": "accepted"} if any(mark in USABLE for mark in marks.values()) else {})


def added(entry: TermEntry, saved: SavedEntry | None, terms: Mapping[str, Sequence[str]]) -> Edit:
    """Each language's first term is the preferred one."""
    marks: list[tuple[str, str, Mark | None]] = [
        (lang, text, "preferred" if text.lower() == texts[0].lower() else "admitted")
        for lang, texts in terms.items()
        for text in texts
    ]
    return marked(entry, saved, marks)


def described(definition: str | None, note: str | None, flags: str | None = None) -> Edit:
    """None leaves one as it is."""
    named = (flags or "").replace(",", " ").split()
    for unknown in (flag for flag in named if flag not in FLAGS):
        raise InputError(f'"{unknown}" is no flag; they are: {choices(FLAGS)}')
    flags = flags and ", ".join(flag for flag in FLAGS if flag in named)
    given = zip(REMARKS, (definition, note, flags), strict=True)
    texts = {name: _tidy(text, f"a {name}", _LONGEST_REMARK) for name, text in given if text is not None}
    return Edit({}, {name: text or None for name, text in texts.items()})


def anchors(entry: TermEntry) -> GlossaryEntry:
    """Enough to find the entry again, and to stand when its text is gone.

    Terms that people added are left out if others will do, so that they go when they are taken back.
    A proposal is no part of the entry.
    """
    source, *targets = (lang for lang in entry.terms if lang not in entry.proposed)
    used = {lang: [term.text for term in counted_terms(entry, lang) if term.seen] for lang in entry.terms}
    terms = {source: used[source] or [entry.terms[source][0]]}
    translations = {lang: used[lang][:1] for lang in targets if used[lang]}
    terms |= translations or {lang: [entry.terms[lang][0]] for lang in targets[:1]}
    return GlossaryEntry(
        {lang: [GlossaryTerm(text, None, entry.pos[lang]) for text in own] for lang, own in terms.items()}
    )


def _shown_statuses(entry: SeenEntry) -> dict[tuple[str, str], Status | None]:
    return {
        (lang, text): status
        for lang, own in entry.terms.items()
        for text, status in zip(own, entry.statuses[lang], strict=True)
    }


def as_seen(entry: TermEntry, seen: SeenEntry) -> TermEntry:
    """With only the terms that were shown, in their order."""
    counts = {(lang, t.text.lower()): t.seen for lang in entry.terms for t in counted_terms(entry, lang)}
    terms: dict[str, list[CountedTerm]] = {}
    for (lang, text), status in _shown_statuses(seen).items():
        terms.setdefault(lang, []).append(CountedTerm(text, counts.get((lang, text.lower()), 0), status))
    return with_terms(entry, terms)


def differences(seen: SeenEntry, entry: TermEntry, saved: SavedEntry | None) -> Iterator[str]:
    """What people have changed since it was seen."""
    if seen.verdict != entry.verdict:
        yield f"it is now {entry.verdict or 'undecided'}"
    then, now, held = _shown_statuses(seen), _shown_statuses(entry), statuses_of(saved)
    for term in then | now:
        if saved and term in saved.rejected:
            yield f'{term[0]} "{term[1]}" is now rejected'
        elif then.get(term) != now.get(term) and (term in then or held.get(term)):
            yield f'{term[0]} "{term[1]}" is now {now.get(term, "gone") or "without a status"}'
    for name in REMARKS:
        if (text := getattr(entry, name)) != getattr(seen, name):
            yield f'the {name} is now "{text}"' if text else f"the {name} is erased"


def overruled(edit: Edit, saved: SavedEntry) -> Iterator[str]:
    """What people have said that an edit would replace."""
    held = {**statuses_of(saved), **dict.fromkeys(saved.rejected, "rejected")}
    settled = {lang for (lang, _), mark in edit.marks.items() if mark == "preferred"}
    for (lang, text), status in held.items():
        demoted = status == "preferred" and lang in settled
        if status and edit.marks.get((lang, text), None if demoted else status) != status:
            yield f'{lang} "{text}" is {status}'
    for name, own in restated(saved).fields.items():
        if own and edit.fields.get(name, own) != own:
            yield f'the {name} is "{own}"'
