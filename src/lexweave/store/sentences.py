"""The sentences of segments, with their words."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

from lexweave.concepts.identity import expression_key
from lexweave.model.origin import Origin
from lexweave.model.trees import Sentence
from lexweave.model.versions import TEXT_COMMENT, Version, place_of
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.store.corpora import Corpus, segment_key
from lexweave.store.graph import Graph
from lexweave.store.queries import Reader, Transaction, batches, lucene_term
from lexweave.store.trees import (
    corpus_term,
    feature_properties,
    lemma_terms,
    place_facts,
    sentence_facts,
    tree_rows,
)

_KEYS_A_QUERY = 5000


def lemma_query(lang: str, lemmas: Sequence[str], corpus: str | None = None) -> str:
    """The full-text query for sentences that have all these `Word.key`s."""
    terms = [expression_key(lang, lemma) for lemma in lemmas] + ([corpus_term(corpus)] if corpus else [])
    return " ".join(f"+{lucene_term(term)}" for term in terms)


def segment_rows(corpus: str, texts: Iterable[tuple[Version, Sequence[Sentence]]]) -> list[dict[str, Any]]:
    """For `create_sentences`."""
    rows: dict[str, dict[str, Any]] = {}
    for version, parts in texts:
        new = {"id": version.segment, "languages": [], "sentences": [], **_segment_facts(corpus, version)}
        row = rows.setdefault(version.segment, new)
        row["languages"].append(version.lang)
        row["sentences"] += _sentence_rows(corpus, version, parts)
    return list(rows.values())


def _segment_facts(corpus: str, version: Version) -> dict[str, Any]:
    key = segment_key(corpus, version.segment)
    return {"key": key, "position": version.place.segment_position, "document": version.document}


def _sentence_rows(corpus: str, version: Version, parts: Sequence[Sentence]) -> Iterator[dict[str, Any]]:
    offset = 0
    for part, sentence in enumerate(parts):
        properties = {
            "lang": version.lang,
            "sent_id": sentence.sent_id,
            "parallel_id": sentence.parallel_id,
            "text": sentence.text,
            "conllu": sentence.conllu,
            "position": version.place.position + part,
            "part": part,
            "offset": offset,
            "length": len(sentence),
            "borrowed": version.is_borrowed,
            "lw_lemmas": lemma_terms(corpus, version.lang, sentence.words),
            **sentence_facts(sentence, version, part),
        }
        yield {"properties": properties, "run": version.run, **tree_rows(sentence)}
        offset += len(sentence)


def create_sentences(transaction: Transaction, corpus: str, rows: list[dict[str, Any]]) -> None:
    trees = (tree for row in rows for tree in row["sentences"])
    transaction.each("sentences/create", rows, corpus=corpus, features=feature_properties(trees))


def delete_sentences(transaction: Transaction, corpus: Corpus, versions: Iterable[Version]) -> Corpus:
    """Returns the corpus with its totals lowered."""
    rows = [{"key": segment_key(corpus.name, each.segment), "lang": each.lang} for each in versions]
    for row in transaction.each("sentences/delete", rows):
        corpus = corpus.grown(row["lang"], -row["sentences"], -row["words"])
    return corpus


def move_rows(corpus: str, moves: Iterable[tuple[Version, Version]]) -> list[list[Any]]:
    """For `move_sentences`: from an old version to a new one with the same content. Only what differs."""
    rows = []
    for old, new in moves:
        before, after = place_facts(old), place_facts(new)
        parts: list[dict[str, Any]] = [{"position": new.place.position + n} for n in range(new.parts)]
        parts[0] |= {name: value for name, value in after.items() if value != before[name]}
        headings = new.headings() if new.parser and new.place[2:] != old.place[2:] else []
        for own, (sent_id, parallel_id, _) in zip(parts, headings, strict=False):
            own |= {"sent_id": sent_id, "parallel_id": parallel_id}
        comments = [text for _, _, text in headings]
        rows.append([*_segment_facts(corpus, new).values(), new.lang, new.run, parts, comments])
    return rows


def move_sentences(transaction: Transaction, rows: list[list[Any]]) -> None:
    transaction.each("sentences/move", rows, text=TEXT_COMMENT)


def stream_conllu(graph: Graph, corpus: str, lang: str) -> Iterator[str]:
    """Each sentence as it was imported, in the order of its file."""
    return (row["conllu"] for row in graph.stream("sentences/in_order", corpus=corpus, lang=lang))


def given_trees(reader: Reader, corpora: Iterable[str], lang: str) -> list[Sentence]:
    rows = (row for name in corpora for row in reader.rows("sentences/in_order", corpus=name, lang=lang))
    return [parse_sentence(conllu) for (conllu,) in rows]


def stored_conllu(reader: Reader, corpus: str, ids: Collection[str]) -> dict[tuple[str, str], list[str]]:
    """By segment id and language."""
    rows = (
        reader.rows("sentences/of_segments", keys=[segment_key(corpus, each) for each in ids]) if ids else []
    )
    return {(segment, lang): conllu for segment, lang, conllu in rows}


def stored_versions(reader: Reader, keys: Iterable[str]) -> dict[str, dict[str, Version]]:
    """By segment id and language."""
    found: dict[str, dict[str, Version]] = defaultdict(dict)
    for batch in batches(keys, _KEYS_A_QUERY):
        for (rows,) in reader.rows("sentences/versions", keys=batch):
            for segment, lang, run, files, letters, wording, is_borrowed, parts, place, origin in rows:
                source = Origin(*origin)
                facts = tuple(files), letters, wording, source.parser, is_borrowed, parts
                found[segment][lang] = Version(segment, lang, run, *facts, place_of(*place, origin=source))
    return dict(found)


def with_letters(reader: Reader, letters: Iterable[int]) -> dict[tuple[str, int], set[tuple[str, str]]]:
    """By language and `Version.letters`, the corpora and the lineages that have such a text."""
    found = defaultdict(set)
    for batch in batches(letters, _KEYS_A_QUERY):
        for (rows,) in reader.rows("sentences/with_letters", letters=batch):
            for lang, own, corpus, lineage in rows:
                found[lang, own].add((corpus, lineage))
    return dict(found)


def lineage_sizes(reader: Reader, corpus: str) -> dict[str, int]:
    """How many segments each of the corpus's files has."""
    return {row["lineage"]: row["segments"] for row in reader.rows("sentences/lineages", corpus=corpus)}


def keys_in_lineages(reader: Reader, corpus: str, lineages: Collection[str]) -> list[str]:
    rows = reader.rows("sentences/in_lineages", corpus=corpus, lineages=list(lineages)) if lineages else []
    return [key for (keys,) in rows for key in keys]


def sentence_headings(graph: Graph, corpus: str) -> Iterator[Sequence[Any]]:
    """The fields of a `StoredHeading` for each sentence."""
    return graph.stream("sentences/headings", corpus=corpus)
