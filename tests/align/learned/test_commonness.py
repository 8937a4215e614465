import numpy as np
import pytest
import wordfreq

from lexweave.align.learned.commonness import commonness
from lexweave.lang.frequencies import likeliest_list


def of(text):
    forms = text.split()
    return dict(zip(forms, commonness(forms, np.arange(len(forms))), strict=True))


@pytest.mark.parametrize("lang", ["en", "it", "sv"])
def test_a_text_chooses_the_list_of_its_language(sample, lang):
    rows = (line.split("\t") for line in sample[lang].read_text(encoding="utf-8").splitlines())
    assert likeliest_list(row[1].casefold() for row in rows if len(row) == 10) == lang


def test_the_scale_is_wordfreqs():
    found = of("The river is under the old bridge")
    assert found["The"] == found["the"] == pytest.approx(wordfreq.zipf_frequency("the", "en"), abs=0.01)
    assert found["river"] == pytest.approx(wordfreq.zipf_frequency("river", "en"), abs=0.01)


def test_an_unlisted_form_is_rarer_than_its_stem_and_commoner_than_nonsense():
    found = of("the bridge and the bridgey one of a xqzzyk")
    assert found["bridge"] > found["bridgey"] > found["xqzzyk"] > 0


def test_korean_particles_and_arabic_vowel_points_are_passed_over():
    korean, arabic = of("그 학교 는 학교에서 이"), of("في من على كتاب كِتَاب")
    assert korean["학교에서"] == korean["학교"] > 4
    assert arabic["كِتَاب"] == arabic["كتاب"] > 4


@pytest.mark.parametrize("text", ["the xqzzyk wvvrt ppfgh", "ᏣᎳᎩ ᎦᏬᏂᎯᏍᏗ", "1 + 2 ?"])
def test_a_text_that_no_list_covers_gets_no_figures(text):
    assert set(of(text).values()) == {0}
