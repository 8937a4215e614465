"""Describes a candidate as two mentions."""

from lexweave.extract.citation import describe, is_proper_name
from lexweave.extract.frame_citation import SLOT_NAMES, Frame, describe_frame
from lexweave.extract.minimal_units import Sides
from lexweave.extract.notes import Candidate
from lexweave.extract.sentence_syntax import NOUNS, Syntax
from lexweave.extract.term_shapes import Shape, kind_of
from lexweave.model.concepts import Mention


def mentions_of(sides: Sides, candidate: Candidate) -> tuple[Mention, Mention]:
    (source, target), (first, second) = sides, candidate.shapes
    if candidate.fillers[0]:
        ours, theirs = (
            describe_frame(syntax, Frame(shape, dict(zip(SLOT_NAMES, fillers, strict=False))))
            for syntax, shape, fillers in zip(sides, candidate.shapes, candidate.fillers, strict=True)
        )
        return ours, theirs
    kind = kind_of(sides, candidate.shapes)
    ours = describe(source, first.words, first.head, kind, _tag_to_match(target, second))
    theirs = describe(target, second.words, second.head, kind, _tag_to_match(source, first))
    if ours.form == theirs.form and len(first.words) + len(second.words) > 2:
        # A name or a loan: one language's lemmatiser has had to guess at the other's words.
        ours, theirs = (mention._replace(term=mention.form, natural=False) for mention in (ours, theirs))
    return ours, theirs


def _tag_to_match(syntax: Syntax, shape: Shape) -> str:
    """PROPN only for a name in the plural, since its translation must then stay in the plural too."""
    if syntax.tags[shape.head] not in NOUNS:
        return syntax.tags[shape.head]
    is_plural = syntax.has(shape.head, "Number=Plur")
    return "PROPN" if is_plural and is_proper_name(syntax, sorted(shape.words), shape.head) else "NOUN"
