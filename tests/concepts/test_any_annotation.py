"""No annotation, however odd, makes the finding of concepts fail or give an empty term."""

from hypothesis import given, settings
from hypothesis import strategies as st
from linked import mended

from lexweave.align.model import Link
from lexweave.extract.finder import Finder
from lexweave.mend.annotating import annotate
from lexweave.model.origin import Origin
from lexweave.model.trees import Sentence, Word

TEXTS = [
    "a",
    "-",
    "s",
    "nya",
    "Haus",
    "un-",
    "-x-",
    "İI",
    "#",
    "a||b",
    "a_b",
    "+",
    "\u00ad",
    "nicht",
    "en",
    "3",
    "été",
    "ß",
    "di",
]
TAGS = ["NOUN", "NOUN", "VERB", "ADJ", "ADP", "PROPN", "PUNCT", "DET", "NUM", "X", "PRON", "CCONJ", "PART"]
RELATIONS = [
    "amod",
    "compound",
    "compound:prt",
    "case",
    "obj",
    "nmod",
    "goeswith",
    "det",
    "expl:pv",
    "fixed",
    "acl",
]
FEATURES = ["_", "Number=Plur|Gender=Fem", "Case=Gen", "VerbForm=Part|Tense=Past", "Typo=Yes", "VerbForm=Fin"]


@st.composite
def sentences(draw):
    def one(values):
        return draw(st.sampled_from(values))

    words = [
        Word(
            n + 1,
            one(TEXTS),
            one(TEXTS),
            one(TAGS),
            "_",
            one(FEATURES),
            n and one(range(1, n + 1)),
            one(RELATIONS) if n else "root",
            "_",
            one(["_", "SpaceAfter=No"]),
        )
        for n in range(one(range(1, 6)))
    ]
    return Sentence(tuple(words), origin=one([None, Origin("text", 1, parser="test")]))


@settings(max_examples=150, deadline=None)
@given(st.sampled_from(["de", "fr", "id", "tr", "ko", "xx"]), sentences(), sentences(), st.data())
def test_terms_are_never_empty(lang, source, target, data):
    cells = st.tuples(st.integers(0, len(source) - 1), st.integers(0, len(target) - 1))
    links = [Link(i, j, 0.9) for i, j in sorted(data.draw(st.sets(cells, min_size=1)))]
    mends, notes = annotate(("en", lang), [(source, target)] * 3, [links] * 3)[0]
    found = Finder().occurrences(("en", lang), *mended((source, target), links, mends), links, notes)
    mentions = [mention for occurrence in found for mention in occurrence.mentions.values()]
    assert [m for m in mentions if not (m.term and m.expression and m.head in m.words)] == []
