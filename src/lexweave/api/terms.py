"""The terms of a text that is in no store."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import Any

from lexweave.errors import InputError, advise, choices
from lexweave.lang.codes import language_code, matching_language
from lexweave.reading.glossaries.files import read_glossary_for
from lexweave.reading.glossaries.model import GlossaryEntry
from lexweave.reading.parallel import ReadOptions, Source, open_parallel
from lexweave.termbase.entries import content_of, make_entry
from lexweave.termbase.filter import DOMAIN_TERMS, TermFilter
from lexweave.termbase.grouping import Group
from lexweave.termbase.model import SavedEntry, TermEntry
from lexweave.termbase.new_text import Original, TextTerms, text_terms
from lexweave.termbase.own import identified

_OF_A_STORE = ("missing", "corpus", "accepted", "rejected", "against", "not_in", "since")


def terms_in(
    files: Mapping[str, Source],
    dictionary: str | os.PathLike[str] | Sequence[TermEntry] | None = None,
    where: TermFilter = DOMAIN_TERMS,
    *,
    limit: int | None = None,
    **options: Any,
) -> TextTerms:
    """The terms of a text that is yet to be translated, and what a termbase says of them. It needs no store.

    Args:
        files: As for `store.build`. The first language's text is read, whether it is translated or not.
        dictionary: A glossary's file, or entries such as those of `store.terms(accepted=True)`.
        where: Which of the new terms. Its `langs` are the targets; else those of `files`, else all.
        limit: So many new terms, even if that goes past the point where terms end.
        options: The fields of `TermFilter` and of `ReadOptions`.

    >>> _ = Path("glossary.csv").write_text("en,it\\nriver,fiume\\n")
    >>> found = lexweave.terms_in({"en": data / "en.conllu"}, "glossary.csv")
    >>> next(term.translations for segment in found.segments for term in segment.terms)
    {'it': ['fiume']}
    >>> ["water level"] in [entry.terms["en"] for entry in found.new]
    True
    """
    reading = ReadOptions(**{f.name: options.pop(f.name) for f in fields(ReadOptions) if f.name in options})
    where = replace(where, **options)
    for name in (name for name in _OF_A_STORE if getattr(where, name)):
        raise InputError(f"{advise('--' + name.replace('_', '-'), name + '=')} is for a store's own terms")
    if not files:
        raise InputError("no file is given; name it with its language, as in en=new.txt")
    source, *others = _codes(list(files))
    targets = [lang for lang in _codes(where.langs) or others if lang != source]
    dictionary = where.dictionary if dictionary is None else dictionary
    termbase = [] if dictionary is None else _termbase(dictionary, source, targets)
    with open_parallel(files, reading, originals=True) as text:
        originals = [Original(text.origin(each, source), each.trees[source]) for each in text.segments()]
    return text_terms(originals, source, termbase, where, limit)


def _codes(typed: str | Sequence[str]) -> list[str]:
    listed = [typed] if isinstance(typed, str) else typed
    return list(dict.fromkeys(language_code(lang) for text in listed for lang in text.split(",")))


def _termbase(
    dictionary: str | os.PathLike[str] | Sequence[TermEntry], source: str, targets: Sequence[str]
) -> list[TermEntry]:
    """Under the text's codes, with the source first."""
    if isinstance(dictionary, str | os.PathLike):
        contents = read_glossary_for(os.fspath(dictionary), [source, *targets])
        saved = list(identified(os.path.basename(dictionary), contents))
    else:
        saved = [SavedEntry(e.id, _approved(e), e.verdict) for e in dictionary if e.verdict != "rejected"]
    present = list(dict.fromkeys(lang for entry in saved for lang in entry.content.terms))
    codes = {lang: matching_language(lang, present) for lang in (source, *targets)}
    for lang in (lang for lang, code in codes.items() if not code):
        raise InputError(f"the termbase has no terms in {lang}; its languages are: {choices(present)}")
    codes |= {} if targets else {lang: lang for lang in present if lang != codes[source]}
    entries: dict[object, SavedEntry] = {}
    for entry in saved:
        terms = {lang: own for lang, code in codes.items() if (own := entry.content.terms.get(code or ""))}
        # An entry with no translation is a gap, unless the whole is a list of terms.
        if source in terms and (len(terms) > 1 or len(present) == 1):
            # A table may give a term a row for each of its translations.
            sense = terms[source][0].text, terms[source][0].pos, entry.content.definition
            first = entries.get(sense, entry._replace(content=entry.content._replace(terms={})))
            entries[sense] = first._replace(
                content=_joined(first.content, entry.content._replace(terms=terms))
            )
    return [make_entry(Group(source), 0.0, list(e.content.terms), e, rivals=False) for e in entries.values()]


def _joined(one: GlossaryEntry, other: GlossaryEntry) -> GlossaryEntry:
    """A term that either forbids is forbidden."""
    terms = {lang: {term.text: term for term in own} for lang, own in one.terms.items()}
    for lang, own in other.terms.items():
        known = terms.setdefault(lang, {})
        known |= {t.text: t for t in own if t.text not in known or t.status == "forbidden"}
    note = " ".join(dict.fromkeys(filter(None, (one.note, other.note))))
    joined = {lang: list(own.values()) for lang, own in terms.items()}
    return one._replace(terms=joined, note=note, flags=one.flags or other.flags)


def _approved(entry: TermEntry) -> GlossaryEntry:
    """Without the terms that are merely proposed."""
    content = content_of(entry)
    terms = {
        lang: [term for term in own if term.text not in entry.proposed.get(lang, ())]
        for lang, own in content.terms.items()
    }
    return content._replace(terms=terms, definition=entry.definition, note=entry.note)
