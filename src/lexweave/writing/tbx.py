"""Writes TBX-Basic: v3 (ISO 30042:2019), and v2 (`martif`, 2008), which many translation tools still need."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from typing import NamedTuple

from lexweave.concepts.model import ConceptInContext
from lexweave.reading.glossaries.model import Status
from lexweave.reading.glossaries.vocabulary import TAG_NOTE, part_of_speech
from lexweave.terms.model import TermEntry
from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.formats import Selection
from lexweave.writing.xml import DECLARATION, element, opening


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
_STATUSES = {"preferred": "preferred", "admitted": "admitted", "forbidden": "deprecated"}
_REVIEWS = {None: "not reviewed", "+": "accepted", "=": "right in its context only", "-": "rejected"}


def write_v3(chosen: Selection, output: Destination) -> None:
    write_text(output, tbx(chosen.in_context(), chosen.langs, V3))


def write_v2(chosen: Selection, output: Destination) -> None:
    write_text(output, tbx(chosen.in_context(), chosen.langs, V2))


def tbx(entries: Iterable[ConceptInContext], langs: Sequence[str], edition: Edition) -> Iterator[str]:
    return _document((_entry(entry, edition) for entry in entries), langs, edition)


def termbase_tbx(entries: Iterable[TermEntry], langs: Sequence[str], edition: Edition) -> Iterator[str]:
    return _document((_term_entry(entry, edition) for entry in entries), langs, edition)


def _document(entries: Iterable[Iterable[str]], langs: Sequence[str], edition: Edition) -> Iterator[str]:
    """Tools take the document's language for the source, so it is the first of `langs`."""
    root = opening(edition.root, edition.attributes | {"xml:lang": langs[0] if langs else "en"})
    source = "<fileDesc><sourceDesc><p>Extracted from parallel text by lexweave.</p></sourceDesc></fileDesc>"
    yield f"{DECLARATION}{edition.doctype}{root}\n"
    yield f"  <{edition.header}>{source}{edition.constraints}</{edition.header}>\n  <text>\n    <body>\n"
    for lines in entries:
        yield _indented(lines, 6) + "\n"
    yield f"    </body>\n  </text>\n</{edition.root}>\n"


def _sections(terms: Mapping[str, Iterable[Iterable[str]]], edition: Edition) -> Iterator[str]:
    """Takes the lines of each term, by language."""
    for lang, own in terms.items():
        yield "  " + opening(edition.language, {"xml:lang": lang})
        for lines in own:
            yield _indented((f"<{edition.term}>", _indented(lines, 2), f"</{edition.term}>"), 4)
        yield f"  </{edition.language}>"


def _indented(lines: Iterable[str], depth: int) -> str:
    """Only markup moves, since a line break in a text is escaped."""
    return " " * depth + "\n".join(lines).replace("\n", "\n" + " " * depth)


def _term(text: str, tag: str, status: Status | None) -> Iterator[str]:
    yield element("term", text)
    if tag:
        yield element("termNote", _PARTS_OF_SPEECH.get(tag, "other"), type="partOfSpeech")
    if status:
        yield element("termNote", f"{_STATUSES[status]}Term-admn-sts", type="administrativeStatus")


def _exact_term(text: str, tag: str, status: Status | None) -> Iterator[str]:
    """With a note for a tag that TBX has no value for, so that it can be read back."""
    yield from _term(text, tag, status)
    if tag not in ("", part_of_speech(_PARTS_OF_SPEECH.get(tag, "other"))):
        yield element("note", TAG_NOTE + tag)


def _term_entry(entry: TermEntry, edition: Edition) -> Iterator[str]:
    yield opening(edition.entry, {"id": entry.id})
    if entry.definition:
        yield "  " + element("descrip", entry.definition, type="definition")
    if entry.note:
        yield "  " + element("note", entry.note)
    terms = {
        lang: list(map(_exact_term, texts, repeat(entry.pos[lang]), entry.statuses[lang]))
        for lang, texts in entry.terms.items()
    }
    yield from _sections(terms, edition)
    yield f"</{edition.entry}>"


def _entry(entry: ConceptInContext, edition: Edition) -> Iterator[str]:
    concept = entry.concept
    # An XML id cannot open with a digit.
    yield opening(edition.entry, {"id": f"c-{concept.id}"})
    summary = f"{concept.kind}; score {concept.score:.3f}; count {concept.count}; {_REVIEWS[concept.verdict]}"
    yield "  " + element("note", summary)
    terms = {lang: [_concept_term(entry, lang, term) for term in own] for lang, own in concept.terms.items()}
    yield from _sections(terms, edition)
    yield f"</{edition.entry}>"


def _concept_term(entry: ConceptInContext, lang: str, term: str) -> Iterator[str]:
    concept = entry.concept
    seen = entry.contexts.get((lang, term))
    tag = seen.upos if seen else concept.pos.get(lang, "X")
    status: Status = "preferred" if term == concept.terms[lang][0] else "admitted"
    # A rejection says that the translation is wrong. The source term is as good as it was.
    rejected = concept.verdict == "-" and lang != next(iter(concept.terms))
    yield from _term(term, tag, "forbidden" if rejected else status)
    if seen:
        context = element("descrip", seen.text, type="context")
        if sent_id := seen.sent_id:
            context = f"<descripGrp>{context}{element('admin', sent_id, type='source')}</descripGrp>"
        yield context
