"""How a tree is kept in `Word` nodes and `DEP` edges, with the parser's own reading where that differs."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

from lexweave.concepts.identity import digest, expression_key
from lexweave.concepts.segments import Side
from lexweave.model.fields import has_space_after
from lexweave.model.origin import Origin
from lexweave.model.trees import Sentence, Token, Word, join, revised
from lexweave.model.versions import Version
from lexweave.store.codec import Properties, by_language, update

# UD's own rule for a feature's name. The capital keeps features apart from a word's other properties.
_FEATURE = re.compile(r"(?:^|\|)([A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?)=([^|]+)")
_ORIGIN = ("file", "line", "unit", "reference", "parser")
_REVISABLE = ("lemma", "upos", "feats", "head", "deprel", "misc")


def corpus_term(corpus: str) -> str:
    return "@" + digest(corpus)


def lemma_terms(corpus: str, lang: str, words: Iterable[Word]) -> list[str]:
    """Those by which the full-text index finds a sentence."""
    return [corpus_term(corpus), *sorted({expression_key(lang, word.key) for word in words})]


def place_facts(version: Version) -> Properties:
    """Those of its first sentence."""
    origin = {name: value or None for name, value in vars(version.origin).items()}
    return origin | {"lw_files": list(version.files)}


def sentence_facts(sentence: Sentence, version: Version, part: int) -> Properties:
    """What jobs need to know of a sentence beside its words."""
    first = {**place_facts(version), "lw_letters": version.letters, "lw_wording": version.wording}
    return ({} if part else first) | {
        "tokens": len(sentence.multiword_tokens) or None,
        "unlemmatised": sorted(sentence.unlemmatised) or None,
    }


def tree_rows(sentence: Sentence) -> dict[str, list[list[Any]]]:
    # The driver packs lists twice as fast as tuples.
    return {
        "words": [
            [*w[:4], _or_null(w.xpos), *w[5:8], _loose_relation(w), _or_null(w.misc)] for w in sentence.words
        ],
        "tokens": [[t.form, t.start, t.stop, _or_null(t.misc)] for t in sentence.multiword_tokens],
    }


def _or_null(column: str) -> str | None:
    return None if column == "_" else column


def _loose_relation(word: Word) -> str | None:
    """A word without a head has no edge to carry its relation."""
    return None if word.head or word.deprel == "root" else word.deprel


@lru_cache(maxsize=4096)
def _features(feats: str) -> Mapping[str, str]:
    return {} if feats == "_" else {"feats": feats, **dict(_FEATURE.findall(feats))}


def feature_properties(trees: Iterable[Mapping[str, Any]]) -> dict[str, Mapping[str, str]]:
    """For each FEATS in some `tree_rows`, the properties of a word that has it."""
    return {feats: _features(feats) for feats in {word[5] for tree in trees for word in tree["words"]}}


def mending_rows(corpus: str, lang: str, old: Side, new: Side, start: int) -> Iterator[tuple[str, list[Any]]]:
    """The rows of `segments/write_trees`, each after its list's name. `start` is the first word's place."""
    offset = 0
    for part, sentence in enumerate(new.parts):
        indices = range(offset, offset + len(sentence))
        for index in indices:
            ours, theirs = old.tree.words[index], new.tree.words[index]
            if ours != theirs or old.mends.get(index) != new.mends.get(index):
                yield "words", [start + index, update(*(_word(side, index, offset) for side in (old, new)))]
            if (ours.head, ours.deprel) != (theirs.head, theirs.deprel):
                yield (
                    "heads",
                    [start + index, start + theirs.head - 1 if theirs.head else None, theirs.deprel],
                )
        before, after = (
            lemma_terms(corpus, lang, side.tree.words[offset : indices.stop]) for side in (old, new)
        )
        if before != after:
            yield "lemmas", [lang, part, after]
        offset = indices.stop


def _word(side: Side, index: int, offset: int) -> Properties:
    word, given = side.tree.words[index], side.given.words[index]
    properties = {
        "lemma": word.lemma,
        "upos": word.upos,
        "misc": _or_null(word.misc),
        **_features(word.feats),
    }
    properties["rel"] = _loose_relation(word)
    if word == given and index not in side.mends:
        return properties
    local = given._replace(head=given.head and given.head - offset)
    own = {
        f"given_{name}": getattr(local, name)
        for name in _REVISABLE
        if getattr(word, name) != getattr(given, name)
    }
    return {**properties, **own, "mended": sorted(side.mends.get(index, ()))}


def is_whole(sentence: Sequence[Any]) -> bool:
    return bool(sentence[2] == len(sentence[5]))


def decode_sides(sentences: Iterable[Sequence[Any]]) -> dict[str, Side]:
    """From rows of `sentences/_tree`."""
    return {
        lang: _side(parts) for lang, parts in by_language((*row[:2], row[3:]) for row in sentences).items()
    }


def _side(rows: Sequence[Sequence[Any]]) -> Side:
    parts, trees, offset = [], [], 0
    mended: dict[int, list[str]] = {}
    earlier_heads: dict[int, dict[str, int]] = {}
    for facts, tokens, words in rows:
        changed = {word[0] - 1: word.pop() for word in words if len(word) > len(Word._fields)}
        given = {
            index: {name: stored[f"given_{name}"] for name in _REVISABLE if f"given_{name}" in stored}
            for index, stored in changed.items()
            if index < len(words)
        }
        trees.append(tree := _tree(facts, tokens, words))
        parts.append(revised(tree, given))
        mended |= {
            offset + index: changed[index]["mended"] for index in given if changed[index].get("mended")
        }
        if offset:
            earlier_heads |= {
                offset + w.id - 1: {"head": offset + w.head + 1} for w in tree.words if w.head < 0
            }
        offset += len(tree)
    tree = revised(join(trees), earlier_heads)
    mends = {index: {name: getattr(tree.words[index], name) for name in own} for index, own in mended.items()}
    return Side(parts, join(parts), tree, mends)


def _tree(facts: Mapping[str, Any], tokens: Sequence[Sequence[Any]], words: list[list[Any]]) -> Sentence:
    origin = {name: facts[name] for name in _ORIGIN if facts[name] is not None}
    spelt = (
        Token(min(ids) - 1, max(ids), form, has_space_after(misc), misc) for ids, form, misc in tokens if ids
    )
    # Word's own constructor is written in Python, and would take a third of the time.
    new = tuple.__new__
    return Sentence(
        tuple([new(Word, word) for word in sorted(words)]),
        tuple(sorted(spelt)),
        facts["sent_id"],
        facts["parallel_id"],
        position=facts["position"],
        unlemmatised=frozenset(facts["unlemmatised"] or ()),
        origin=Origin(**origin) if "line" in origin else None,
    )
