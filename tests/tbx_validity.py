"""Validates the part of TBX-Basic that lexweave writes: its elements, their order, and their values."""

import io

from lxml import etree

GRAMMAR = """
<!ELEMENT {root} ({root}Header, text)>
<!ATTLIST {root} type (TBX-Basic) #REQUIRED xml:lang NMTOKEN #REQUIRED {more}>
<!ELEMENT {root}Header (fileDesc, encodingDesc?)>
<!ELEMENT fileDesc (sourceDesc+)>
<!ELEMENT sourceDesc (p+)>
<!ELEMENT encodingDesc (p+)>
<!ELEMENT p (#PCDATA)>
<!ATTLIST p type (XCSURI) #IMPLIED>
<!ELEMENT text (body)>
<!ELEMENT body ({entry}+)>
<!ELEMENT {entry} ((descrip | note)*, {language}+)>
<!ATTLIST {entry} id ID #REQUIRED>
<!ELEMENT {language} ({term}+)>
<!ATTLIST {language} xml:lang NMTOKEN #REQUIRED>
<!ELEMENT {term} (term, termNote*, (descrip | descripGrp | note)*)>
<!ELEMENT descripGrp (descrip, admin*)>
<!ELEMENT term (#PCDATA)>
<!ELEMENT note (#PCDATA)>
<!ELEMENT termNote (#PCDATA)>
<!ATTLIST termNote type (partOfSpeech | grammaticalGender | administrativeStatus) #REQUIRED>
<!ELEMENT descrip (#PCDATA)>
<!ATTLIST descrip type (definition | context) #REQUIRED>
<!ELEMENT admin (#PCDATA)>
<!ATTLIST admin type (source) #REQUIRED>
"""
V3_ATTRIBUTES = 'style (dca) #REQUIRED xmlns CDATA #FIXED "urn:iso:std:iso:30042:ed-2"'
EDITIONS = {
    "martif": GRAMMAR.format(root="martif", entry="termEntry", language="langSet", term="tig", more=""),
    "{urn:iso:std:iso:30042:ed-2}tbx": GRAMMAR.format(
        root="tbx", entry="conceptEntry", language="langSec", term="termSec", more=V3_ATTRIBUTES
    ),
}
VALUES = {
    "partOfSpeech": {"noun", "verb", "adjective", "adverb", "other"},
    "grammaticalGender": {"masculine", "feminine", "neuter", "other"},
    "administrativeStatus": {f"{name}Term-admn-sts" for name in ("preferred", "admitted", "deprecated")},
}


def valid_tbx(content):
    """Gives the bytes back."""
    root = etree.fromstring(content, etree.XMLParser(resolve_entities=False))
    grammar = etree.DTD(io.StringIO(EDITIONS[root.tag]))
    assert grammar.validate(root), grammar.error_log
    assert all(note.text in VALUES[note.get("type")] for note in root.iterfind(".//{*}termNote"))
    assert all(term.text.strip() for term in root.iterfind(".//{*}term"))
    return content
