"""Compares files with the corpus that they are to join."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from lexweave.errors import InputError, advise
from lexweave.model.trees import Sentence, join
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.parallel import (
    ParallelText,
)
from lexweave.store.corpora import Corpus, segment_key
from lexweave.store.graph import Graph
from lexweave.store.queries import batches
from lexweave.store.sentences import (
    stored_sentences,
)

_CONFLICTS_NAMED = 5

_Side = tuple[str, str]
"""A segment's id and a language."""


@dataclass
class Overlap:
    """How the files stand to what the corpus has."""

    same: dict[_Side, int] = field(default_factory=dict)
    """With the stored position."""
    changed: dict[_Side, int] = field(default_factory=dict)
    sentences: Counter[str] = field(default_factory=Counter)
    """How many of each language's stored sentences the files have."""
    has_new: bool = False
    new_segments: int = 0
    """Those of which the corpus has no language."""
    places: list[str] = field(default_factory=list)
    """The first few changes, as a message names them."""


def overlap_with_corpus(graph: Graph, corpus: Corpus, text: ParallelText, replacing: bool) -> Overlap:
    """Without `replacing`, a change to what is stored is an error."""
    overlap = Overlap()
    for batch in batches(text.segments()):
        rows = stored_sentences(graph, [segment_key(corpus.name, segment.id) for segment in batch])
        stored = {(row.key, row.lang): row for row in rows}
        known = {row.key for row in rows}
        for segment in batch:
            overlap.new_segments += segment_key(corpus.name, segment.id) not in known
            for lang, parts in segment.parts.items():
                if not (row := stored.get((segment_key(corpus.name, segment.id), lang))):
                    overlap.has_new = True
                    continue
                overlap.sentences[lang] += 0 if lang in segment.borrowed else len(row.conllu)
                same = _is_same(row.conllu, parts, replacing)
                (overlap.same if same else overlap.changed)[segment.id, lang] = row.position
                if not same and len(overlap.places) < _CONFLICTS_NAMED:
                    origin = parts[0].origin
                    place = f", {origin.file}:{origin.line}" if origin else ""
                    overlap.places.append(f"{segment.id} ({lang}{place})")
    if overlap.changed and not replacing:
        raise InputError(_conflict(corpus.name, overlap))
    return overlap


def _is_same(stored: Sequence[str], parts: Sequence[Sentence], replacing: bool) -> bool:
    """A text that was parsed here is the same wherever it has moved, and whatever parser reads it now.

    With `replacing`, another parser's trees, or a file's other comments, count as a change.
    """
    if stored == [part.conllu for part in parts]:
        return True
    old, new = join([parse_sentence(conllu) for conllu in stored]), join(parts)
    old_origin, new_origin = old.origin, new.origin
    if not new_origin:
        return not replacing and old.words == new.words and len(stored) == len(parts)
    if old_origin:
        return old.text == new.text and (old_origin.parser == new_origin.parser or not replacing)
    return _same_words(old, new) if replacing else _letters(old) == _letters(new)


def _same_words(old: Sentence, new: Sentence) -> bool:
    return [word._replace(misc="_") for word in old.words] == [word._replace(misc="_") for word in new.words]


def _letters(sentence: Sentence) -> str:
    return "".join(token.form for token in sentence.tokens)


def _conflict(corpus: str, overlap: Overlap) -> str:
    named, unnamed = ", ".join(overlap.places), len(overlap.changed) - len(overlap.places)
    more = f" and {unnamed} more" if unnamed else ""
    replace = advise("--replace", "replace=True")
    shared = len({segment for segment, _ in (*overlap.same, *overlap.changed)})
    if overlap.new_segments > shared:
        remedy = (
            "Most of its segments are new, so this seems to be another text, such as another program's "
            "catalogue: give it a corpus of its own, or give both texts in one command. "
            f"{replace} would overwrite what is stored"
        )
    else:
        remedy = (
            f"Give {replace} for a corrected file or a new release;"
            " where sentences have no ids, list earlier files first"
        )
    cause = f'corpus "{corpus}" has different text or trees under the id {named}{more}'
    return f"{cause}; nothing was imported. {remedy}"
