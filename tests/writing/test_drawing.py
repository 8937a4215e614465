from itertools import pairwise
from xml.etree import ElementTree

import pytest

from lexweave import NotFoundError
from lexweave.concepts.view import LinkView, PairView, SegmentView, WordView
from lexweave.writing.drawing.layout import lay_out
from lexweave.writing.drawing.svg import draw_segment, drawn_languages


def words(*forms):
    return [WordView(form, form, "NOUN", "_", 0 if n else None, "nmod") for n, form in enumerate(forms)]


def segment(links=(), **sentences):
    pairs = [PairView(*list(sentences)[:2], links, "r", None, False)] if links else []
    return SegmentView("c", "a", {}, {}, sentences, pairs, [])


def marked(drawing, name):
    return [each for each in ElementTree.fromstring(drawing).iter() if name in each.get("class", "").split()]


def test_links_show_their_score_sureness_and_reasons():
    links = [LinkView(0, 1, 0.9, True, ["label"]), LinkView(1, 0, 0.3, False, ["cognate"])]
    view = segment(links, en=words("river", "bank"), it=words("riva", "fiume"))
    sure, possible = marked(draw_segment(view), "link")
    assert sure[0].text == "river – fiume\nSure, 0.90\nlabel"
    assert (sure[-1].get("stroke-dasharray"), possible[-1].get("stroke-dasharray")) == ("none", "5 4")
    assert float(sure[-1].get("stroke-opacity")) > float(possible[-1].get("stroke-opacity"))
    assert marked(draw_segment(view, "it", "en"), "link")[0][0].text.startswith("fiume – river")


def test_markup_and_control_characters_leave_it_well_formed():
    first, second = marked(draw_segment(segment(en=words('</text><a b="&">', "a\x01b"))), "form")
    assert first.text == '</text><a b="&">'
    assert "\x01" not in second.text


@pytest.mark.parametrize(("same_direction", "leftward"), [(False, True), (True, False)])
def test_hebrew_runs_leftward_even_after_a_latin_name(same_direction, leftward):
    view = segment(en=words("office"), he=words("Google", "פתחה", "משרד"))
    places = [
        float(form.get("x")) for form in marked(draw_segment(view, same_direction=same_direction), "form")
    ]
    assert places[1:] == sorted(places[1:], reverse=leftward)


def test_words_keep_apart_and_arcs_nest():
    row = lay_out(words("a", "办公室", "Donaudampfschifffahrt", "i"))
    for (one, width), (other, other_width) in pairwise(zip(row.centres, row.widths, strict=True)):
        assert one + width / 2 < other - other_width / 2
    assert row.levels == [4, 1, 2, 3]


def test_aligned_languages_are_drawn_unless_others_are_named():
    view = segment([LinkView(0, 0, 1, True, [])], it=words("a"), sv=words("a"), en=words("a"))
    assert drawn_languages(view) == ["it", "sv"]
    assert drawn_languages(view, target="it") == ["sv", "it"]
    with pytest.raises(NotFoundError, match="en, it, sv"):
        drawn_languages(view, "en", "en")
