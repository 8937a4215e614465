"""Writes TBX-Basic: v3 (ISO 30042:2019), and v2 (`martif`, 2008), which many translation tools still need."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from lexweave.concepts.model import Concept, Entry, Exemplar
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
_REVIEWS = {None: "not reviewed", "+": "accepted", "=": "right in its context only", "-": "rejected"}


def write_v3(chosen: Selection, output: Destination) -> None:
    write_text(output, tbx(chosen.entries(), chosen.langs, V3))


def write_v2(chosen: Selection, output: Destination) -> None:
    write_text(output, tbx(chosen.entries(), chosen.langs, V2))


def tbx(entries: Iterable[Entry], langs: Sequence[str], edition: Edition) -> Iterator[str]:
    """Tools take the document's language for the source, so it is the first of `langs`."""
    root = opening(edition.root, edition.attributes | {"xml:lang": langs[0] if langs else "en"})
    source = "<fileDesc><sourceDesc><p>Extracted from parallel text by lexweave.</p></sourceDesc></fileDesc>"
    yield f"{DECLARATION}{edition.doctype}{root}\n"
    yield f"  <{edition.header}>{source}{edition.constraints}</{edition.header}>\n  <text>\n    <body>\n"
    for entry in entries:
        yield "".join(f"      {line}\n" for line in _entry(entry, edition))
    yield f"    </body>\n  </text>\n</{edition.root}>\n"


def _entry(entry: Entry, edition: Edition) -> Iterator[str]:
    concept = entry.concept
    # An XML id cannot open with a digit.
    yield opening(edition.entry, {"id": f"c-{concept.id}"})
    summary = f"{concept.kind}; score {concept.score:.3f}; count {concept.count}; {_REVIEWS[concept.verdict]}"
    yield "  " + element("note", summary)
    for lang, terms in concept.terms.items():
        exemplars = {exemplar.term: exemplar for exemplar in entry.exemplars.get(lang, ())}
        yield "  " + opening(edition.language, {"xml:lang": lang})
        for term in terms:
            yield f"    <{edition.term}>"
            yield from (f"      {line}" for line in _term(concept, lang, term, exemplars.get(term)))
            yield f"    </{edition.term}>"
        yield f"  </{edition.language}>"
    yield f"</{edition.entry}>"


def _term(concept: Concept, lang: str, term: str, exemplar: Exemplar | None) -> Iterator[str]:
    tag = exemplar.mention.upos if exemplar else concept.pos.get(lang, "")
    rank = "preferred" if term == concept.terms[lang][0] else "admitted"
    status = "deprecated" if concept.verdict == "-" else rank
    yield element("term", term)
    yield element("termNote", _PARTS_OF_SPEECH.get(tag, "other"), type="partOfSpeech")
    yield element("termNote", f"{status}Term-admn-sts", type="administrativeStatus")
    if exemplar:
        context = element("descrip", exemplar.sentence.text, type="context")
        if sent_id := exemplar.sentence.sent_id:
            context = f"<descripGrp>{context}{element('admin', sent_id, type='source')}</descripGrp>"
        yield context
