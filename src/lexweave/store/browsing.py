"""Reads a corpus as one leafs through it."""

from collections.abc import Mapping
from dataclasses import dataclass

from lexweave.concepts.segments import AlignedSegment
from lexweave.store import codec
from lexweave.store.corpora import find_corpus
from lexweave.store.queries import Reader
from lexweave.store.settling import whole


@dataclass(frozen=True)
class SegmentHeading:
    id: str
    texts: Mapping[str, str]
    corrected: bool


def segment_page(reader: Reader, corpus: str, skip: int, limit: int) -> list[SegmentHeading]:
    find_corpus(reader, corpus)
    rows = reader.rows("segments/page", corpus=corpus, skip=skip, limit=limit)
    return [
        SegmentHeading(
            segment_id,
            {lang: " ".join(parts) for lang, parts in codec.decode_sentences(sentences).items()},
            corrected,
        )
        for segment_id, sentences, corrected in whole(rows)
    ]


def neighbours(reader: Reader, segment: AlignedSegment) -> tuple[str | None, str | None]:
    """The ids of the segments before and after it."""
    rows = reader.rows("segments/neighbours", corpus=segment.corpus, position=segment.position)
    return (rows[0]["previous"], rows[0]["next"]) if rows else (None, None)
