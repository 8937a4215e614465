import pytest

from lexweave.errors import InputError
from lexweave.lang.codes import header_language, language_code, matching_language

CODES = {"EN": "en", "eng": "en", " it ": "it", "ger": "de", "pt_br": "pt-BR", "PT-br": "pt-BR", "grc": "grc"}
CODES |= {"zh_hans": "zh-Hans", "iw": "he", "heb": "he", "tgl": "tl", "nob": "nb"}
HEADERS = {"English": "en", "svenska": "sv", "Inglese": "en", "Русский": "ru", "ENG": "en", "term_it": "it"}
HEADERS |= {"Term (pt-BR)": "pt-BR", "English (UK)": "en-GB", "Portuguese (Brazil)": "pt-BR"}


@pytest.mark.parametrize("typed", CODES)
def test_codes_as_typed(typed):
    assert language_code(typed) == CODES[typed] == language_code(CODES[typed])


@pytest.mark.parametrize("typed", ["", "q", "e1", "en_", "../en", "én", "en-notaregionatall"])
def test_what_is_no_code(typed):
    with pytest.raises(InputError, match="is not a language code; write one such as"):
        language_code(typed)


def test_a_name_is_answered_with_its_code():
    with pytest.raises(InputError, match='write "it"'):
        language_code("Italian")


@pytest.mark.parametrize("header", HEADERS)
def test_headers_that_name_a_language(header):
    assert header_language(header) == HEADERS[header]


@pytest.mark.parametrize("header", ["", "id", "pos", "Note", "English definition", "English (definition)"])
def test_headers_that_do_not(header):
    assert header_language(header) is None


def test_a_variety_matches_its_language_but_no_other_variety():
    assert matching_language("en", ["en-US", "en"]) == "en"
    assert matching_language("en", ["it", "en-US"]) == "en-US"
    assert matching_language("pt-BR", ["pt"]) == "pt"
    assert matching_language("pt-BR", ["pt-PT"]) is None
