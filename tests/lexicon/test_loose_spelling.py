import re

import pytest
from toy import clauses

from lexweave.lexicon.search.loose_spelling import loose_pattern

TYPED = {
    "STRASSE": "Straße",
    "YARDIMCI": "yardımcı",
    "ساعد": "سَاعَد",
    "Muenchen": "München",
    "ΟΔΟΣ": "οδός",
    "oeuvre": "œuvre",
    "linja auto": "linja-auto",
    "елка": "ёлка",
    "cafe++": "café++",
}


def test_lookup_finds_a_word_however_it_is_typed(store, write_corpus):
    english = "street helper help town road work bus fir shop"
    store.build("c", write_corpus(**clauses(en=english, de=" ".join(TYPED.values()))))
    assert {typed: store.lookup(typed, "de")[0].terms["de"][0] for typed in TYPED} == TYPED
    assert store.lookup("STRASS", "de", search="prefix")[0].terms["de"][0] == "Straße"
    assert store.lookup('/[a-z]*"<1-9>~@#&/', "de") == []


@pytest.mark.parametrize(
    ("typed", "other"), [("かき", "かぎ"), ("कल", "कुल"), ("a.c", "abc"), ("cat", "cats")]
)
def test_other_words_stay_apart(typed, other):
    assert re.fullmatch(loose_pattern(typed), typed)
    assert not re.fullmatch(loose_pattern(typed), other)
