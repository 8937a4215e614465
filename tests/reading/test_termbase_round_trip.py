import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tbx_validity import valid_tbx

from lexweave.model.labels import TAGS
from lexweave.reading.glossaries.files import read_glossary
from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm
from lexweave.termbase.entries import content_of
from lexweave.termbase.model import TermEntry
from lexweave.writing.tables import delimited
from lexweave.writing.tbx import V2, V3, termbase_tbx
from lexweave.writing.termbase import termbase_rows, write_sheet
from lexweave.writing.xlsx import write_xlsx

WORDS = st.text("aé='\"-+@,;|\\#0<&", min_size=1, max_size=5) | st.sampled_from(["no", "x", "en", "obsolete"])
PHRASES = st.lists(WORDS, min_size=1, max_size=2).map(" ".join)
REMARKS = st.lists(PHRASES, max_size=2).map("\n".join)
STATUSES = st.sampled_from([None, "preferred", "admitted", "forbidden"])
TERMS = st.dictionaries(PHRASES, STATUSES, min_size=1, max_size=3)


def exported(kind, entry):
    langs = list(entry.terms)
    if kind in (V2, V3):
        return valid_tbx("".join(termbase_tbx([entry], langs, kind)).encode())
    if kind == "xlsx":
        write_xlsx(termbase_rows([entry], langs), out := io.BytesIO())
        return out.getvalue()
    return "".join(delimited(termbase_rows([entry], langs), kind)).encode()


@settings(derandomize=True, deadline=None, database=None, max_examples=100)
@given(
    st.sampled_from([V2, V3, "xlsx", ",", "\t"]),
    st.sampled_from(["it", "id", "no", "smn", "pt-BR"]),
    st.tuples(TERMS, TERMS),
    st.sampled_from(["", *sorted(TAGS)]),
    st.tuples(REMARKS, REMARKS),
)
def test_any_entry_of_a_termbase_comes_back(tmp_path_factory, kind, target, sides, pos, remarks):
    # As in every entry, the forbidden terms come last.
    sides = [dict(sorted(own.items(), key=lambda term: term[1] == "forbidden")) for own in sides]
    terms = dict(zip(["en", target], sides, strict=True))
    entry = TermEntry(
        "t1a2b3c4d5e6f70",
        "word",
        termhood=0.5,
        score=0.9,
        count=3,
        pos=dict.fromkeys(terms, pos),
        terms={lang: list(own) for lang, own in terms.items()},
        counts={lang: [1] * len(own) for lang, own in terms.items()},
        statuses={lang: list(own.values()) for lang, own in terms.items()},
        concepts=[],
        definition=remarks[0],
        note=remarks[1],
        untranslated=[target],
        examples=dict.fromkeys(terms, "An <example>; of it."),
    )
    path = tmp_path_factory.getbasetemp() / "termbase"
    path.write_bytes(exported(kind, entry))
    expected = {lang: [GlossaryTerm(*term, pos) for term in own.items()] for lang, own in terms.items()}
    assert read_glossary(path) == [GlossaryEntry(expected, *remarks)]


@pytest.mark.parametrize("target", ["it", "id", "smn"])
def test_a_reviewers_sheet_comes_back(tmp_path, target):
    terms = {"en": ["tap; cock", "faucet"], target: ["a | b", "=keran", "kran"]}
    statuses = {"en": [None, "admitted"], target: ["preferred", None, "forbidden"]}
    pos, counts = {"en": "NOUN", target: ""}, {"en": [2, 1], target: [1, 1, 1]}
    entry = TermEntry("t1", "word", 0.5, 0.9, 3, pos, terms, counts, statuses, [], "A valve.", "Mind it.")
    write_sheet([entry], list(terms), path := tmp_path / "review.xlsx")
    (read,) = read_glossary(path)
    assert (read.terms, read.definition, read.note) == (content_of(entry).terms, "A valve.", "Mind it.")
