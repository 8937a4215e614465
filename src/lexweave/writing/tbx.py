"""Writes TBX-Basic: v3 (ISO 30042:2019), and v2 (`martif`, 2008), which many translation tools still need."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from lexweave.model.concepts import ConceptInContext, TermInContext
from lexweave.model.forms import TermForms
from lexweave.reading.glossaries.model import Status
from lexweave.reading.glossaries.vocabulary import (
    FLAGS_NOTE,
    FORBIDDEN_SUFFIX,
    NOTES,
    PROPOSAL,
    TAG_NOTE,
    UNTRANSLATED_NOTE,
    part_of_speech,
)
from lexweave.termbase.model import TermEntry
from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.formats import Selection
from lexweave.writing.xml import DECLARATION, element, opening, xml_ids


class Edition(NamedTuple):
    """The two differ in little but their elements' names."""

    root: str
    attributes: dict[str, str]
    header: str
    entry: str
    language: str
    term: str
    doctype: str = ""
    constraints: str = ""


V3 = Edition(
    root="tbx",
    attributes={"xmlns": "urn:iso:std:iso:30042:ed-2", "type": "TBX-Basic", "style": "dca"},
    header="tbxHeader",
    entry="conceptEntry",
    language="langSec",
    term="termSec",
)
V2 = Edition(
    root="martif",
    attributes={"type": "TBX-Basic"},
    header="martifHeader",
    entry="termEntry",
    language="langSet",
    term="tig",
    doctype='<!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">\n',
    constraints='<encodingDesc><p type="XCSURI">TBXBasicXCSV02.xcs</p></encodingDesc>',
)

# TBX-Basic v3 has no properNoun, so names are nouns in both.
_PARTS_OF_SPEECH = {"NOUN": "noun", "PROPN": "noun", "VERB": "verb", "ADJ": "adjective", "ADV": "adverb"}
_GENDERS = {"": "", "Masc": "masculine", "Fem": "feminine", "Neut": "neuter"}
_STATUSES = {"preferred": "preferred", "admitted": "admitted", "forbidden": "deprecated"}
_REVIEWS = {None: "not reviewed", "+": "accepted", "=": "right in its context only", "-": "rejected"}
_DEPRECATED = ">deprecatedTerm-admn-sts</termNote>"
_IN_TERM = "\n" + 12 * " "


def write_v3(chosen: Selection, output: Destination) -> None:
    write_text(output, tbx(chosen.in_context(), chosen.langs, V3))


def write_v2(chosen: Selection, output: Destination) -> None:
    write_text(output, tbx(chosen.in_context(), chosen.langs, V2))


def tbx(entries: Iterable[ConceptInContext], langs: Sequence[str], edition: Edition) -> Iterator[str]:
    return _document((_concept_entry(entry, edition) for entry in entries), langs, edition)


def termbase_tbx(entries: Sequence[TermEntry], langs: Sequence[str], edition: Edition) -> Iterator[str]:
    names = xml_ids([(entry.own_id, entry.id) for entry in entries])
    return _document(map(partial(_term_entry, edition), entries, names), langs, edition)


def _document(entries: Iterable[str], langs: Sequence[str], edition: Edition) -> Iterator[str]:
    """Tools take the document's language for the source, so it is the first of `langs`."""
    root = opening(edition.root, edition.attributes | {"xml:lang": langs[0] if langs else "en"})
    source = "<fileDesc><sourceDesc><p>Extracted from parallel text by lexweave.</p></sourceDesc></fileDesc>"
    yield f"{DECLARATION}{edition.doctype}{root}\n"
    yield f"  <{edition.header}>{source}{edition.constraints}</{edition.header}>\n  <text>\n    <body>\n"
    yield from entries
    yield f"    </body>\n  </text>\n</{edition.root}>\n"


def _entry(entry_id: str, notes: Iterable[str], terms: Mapping[str, Sequence[str]], edition: Edition) -> str:
    """Takes each language's terms as `_term` writes them.

    Before translate-toolkit 3.20, Weblate drops an entry that has a deprecated term. So in v2, which it
    reads, those get a second entry.
    """
    usable = {lang: [term for term in own if _DEPRECATED not in term] for lang, own in terms.items()}
    banned = {lang: [term for term in own if _DEPRECATED in term] for lang, own in terms.items()}
    if edition is not V2 or not any(banned.values()) or sum(map(bool, usable.values())) < 2:
        return _one_entry(entry_id, notes, terms, edition)
    first = _one_entry(entry_id, notes, {lang: own for lang, own in usable.items() if own}, edition)
    second = {lang: banned[lang] or usable[lang][:1] for lang in terms}
    return first + _one_entry(entry_id + FORBIDDEN_SUFFIX, (), second, edition)


def _one_entry(
    entry_id: str, notes: Iterable[str], terms: Mapping[str, Sequence[str]], edition: Edition
) -> str:
    lines = ["      " + opening(edition.entry, {"id": entry_id}), *(f"        {note}" for note in notes)]
    for lang, own in terms.items():
        lines.append("        " + opening(edition.language, {"xml:lang": lang}))
        lines += [f"          <{edition.term}>{term}\n          </{edition.term}>" for term in own]
        lines.append(f"        </{edition.language}>")
    return "\n".join(lines) + f"\n      </{edition.entry}>\n"


def _term(text: str, tag: str, status: Status | None, remark: str, forms: TermForms | None) -> str:
    if forms and any(form.text != text for form in forms.forms):
        remark += element("note", NOTES["other"] + forms.spellings)
    notes = _term_notes(tag, status, forms.gender if forms else "")
    return f"{_IN_TERM}{element('term', text)}{notes}{remark and _IN_TERM}{remark}"


@lru_cache(maxsize=256)
def _term_notes(tag: str, status: Status | None, gender: str) -> str:
    notes = {
        "partOfSpeech": tag and _PARTS_OF_SPEECH.get(tag, "other"),
        "grammaticalGender": _GENDERS.get(gender, "other"),
        "administrativeStatus": status and f"{_STATUSES[status]}Term-admn-sts",
    }
    return "".join(_IN_TERM + element("termNote", text, type=kind) for kind, text in notes.items() if text)


def _term_entry(edition: Edition, entry: TermEntry, name: str) -> str:
    notes = [
        entry.definition and element("descrip", entry.definition, type="definition"),
        entry.note and element("note", entry.note),
        entry.flags and element("note", FLAGS_NOTE + entry.flags),
        element("note", NOTES["entry"] + entry.own_id) if entry.own_id not in ("", name) else "",
        entry.ili and element("note", NOTES["ili"] + entry.ili),
    ]
    terms = {lang: list(_exact_terms(entry, lang)) for lang in entry.terms}
    return _entry(name, filter(None, notes), terms, edition)


def _exact_terms(entry: TermEntry, lang: str) -> Iterator[str]:
    """With a note for a tag that TBX has no value for, so that it can be read back."""
    tag = entry.pos[lang]
    is_exact = tag in ("", part_of_speech(_PARTS_OF_SPEECH.get(tag, "other")))
    of_first = element("descrip", entry.examples[lang], type="context") if lang in entry.examples else ""
    of_first += element("note", UNTRANSLATED_NOTE) * (lang in entry.untranslated)
    forms = {each.term: each for each in entry.forms.get(lang, ())}
    for text, status in zip(entry.terms[lang], entry.statuses[lang], strict=True):
        notes = [TAG_NOTE + tag] * (not is_exact)
        notes += [NOTES["status"] + PROPOSAL] * (text in entry.proposed.get(lang, ()))
        yield _term(
            text, tag, status, of_first + "".join(element("note", note) for note in notes), forms.get(text)
        )
        of_first = ""


def _concept_entry(concept: ConceptInContext, edition: Edition) -> str:
    summary = f"{concept.kind}; score {concept.score:.3f}; count {concept.seen}; {_REVIEWS[concept.verdict]}"
    terms: dict[str, list[str]] = {}
    for lang, own in concept.terms.items():
        # A rejection says that the translation is wrong. The source term is as good as it was.
        rejected = concept.verdict == "-" and bool(terms)
        best = next((term for term in own if term.approved), None)
        terms[lang] = [
            _term_in_context(term, "forbidden" if rejected else _approval(term, best)) for term in own
        ]
    # An XML id cannot open with a digit.
    return _entry(f"c-{concept.id}", [element("note", summary)], terms, edition)


def _approval(term: TermInContext, best: TermInContext | None) -> Status | None:
    return "preferred" if term is best else "admitted" if term.approved else None


def _term_in_context(term: TermInContext, status: Status | None) -> str:
    context = element("descrip", term.sentence, type="context")
    if term.sent_id:
        context = f"<descripGrp>{context}{element('admin', term.sent_id, type='source')}</descripGrp>"
    return _term(term.text, term.upos, status, context, term.forms)
