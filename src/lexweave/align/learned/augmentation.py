"""Makes a treebank look like another language's, or like a parser's work, so that a model learns from more.

An augmentation takes a sentence's words and a source of chance, and gives new words. Each remembers the
words that it came from, so gold links carry over.
"""

import string
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from hashlib import blake2s
from itertools import count
from random import Random

from lexweave.align.learned.word_forms import is_alphabetic, romanised
from lexweave.align.unparsed import bare_word
from lexweave.model.trees import NO_HEAD, Sentence, Word


@dataclass(frozen=True)
class TracedWord:
    word: Word
    name: int
    head: int
    """The name of its head."""
    origins: tuple[int, ...]
    """The indices of the words that it stands for."""

    def changed(self, **fields: str) -> "TracedWord":
        return TracedWord(self.word._replace(**fields), self.name, self.head, self.origins)  # type: ignore[arg-type]


Augmentation = Callable[[list[TracedWord], Random], list[TracedWord]]

_MARKERS = ("case", "mark", "aux", "cop")
_MOVABLE = (
    "nsubj",
    "obj",
    "obl",
    "amod",
    "nmod",
    "acl",
    "advcl",
    "advmod",
    "ccomp",
    "xcomp",
    "compound",
    "case",
)
_CIPHER = str.maketrans(string.ascii_lowercase, "ukrsimtpoglbvdenfchwaqxzjy")
_BORROWING = str.maketrans(
    {"l": "r", "v": "b", "c": "k", "f": "p", "y": "i", "d": "do", "s": "su", "k": "ku"}
)
_OTHER_TAGS = {"ADJ": (0.5, "NOUN"), "VERB": (0.25, "NOUN"), "ADV": (0.3, "NOUN"), "PROPN": (0.2, "NOUN")}
_OTHER_RELATIONS = {
    "amod": (0.5, "compound"),
    "nmod": (0.35, "compound"),
    "advmod": (0.35, "obl"),
    "obl": (0.35, "advmod"),
    "xcomp": (0.7, "advcl"),
    "ccomp": (0.5, "advcl"),
    "appos": (0.7, "compound"),
    "parataxis": (0.7, "advcl"),
}
_CONFUSED_TAGS = ("NOUN", "NOUN", "PROPN", "ADJ", "VERB", "ADV")
_CONFUSED_RELATIONS = ("nmod", "obl", "obj", "nsubj", "amod", "compound", "conj", "appos", "flat", "advmod")


def augment_sentence(
    sentence: Sentence, augmentations: Iterable[Augmentation], chance: Random
) -> tuple[Sentence, list[tuple[int, ...]]]:
    """The new sentence, and for each of its words the indices of the words that it came from."""
    nodes = [TracedWord(word, index, word.head - 1, (index,)) for index, word in enumerate(sentence.words)]
    for augmentation in augmentations:
        nodes = augmentation(nodes, chance)
    ids = {node.name: number for number, node in enumerate(nodes, start=1)} | {NO_HEAD: 0}
    words = tuple(node.word._replace(id=ids[node.name], head=ids[node.head]) for node in nodes)
    return Sentence(words), [node.origins for node in nodes]


def head_final(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    """As in Japanese or Turkish: dependents come first, markers last, and there are no articles."""
    heads = {node.head for node in nodes}
    kept = [n for n in nodes if n.name in heads or n.head == NO_HEAD or not _is_article(n.word)]
    return _reordered(kept, dict.fromkeys(_MOVABLE, True) | dict.fromkeys(_MARKERS, False), chance)


def other_order(seed: int) -> Augmentation:
    """A grammar that puts each relation before its head or after it, by the toss of a coin."""
    coin = Random(seed)
    before = {relation: coin.random() < 0.5 for relation in _MOVABLE}
    return lambda nodes, chance: _reordered(nodes, before, chance)


def _is_article(word: Word) -> bool:
    return word.deprel == "det" and word.upos == "DET" and len(word.form) <= 3 and word.form.isascii()


def _reordered(nodes: list[TracedWord], before: dict[str, bool], chance: Random) -> list[TracedWord]:
    places = {node.name: place for place, node in enumerate(nodes)}
    closing = nodes[-1:] if nodes[-1].word.upos == "PUNCT" and nodes[-1].head != NO_HEAD else []
    closing = [node for node in closing if all(other.head != node.name for other in nodes)]
    dependents: dict[int, list[TracedWord]] = {}
    for node in nodes[: len(nodes) - len(closing)]:
        dependents.setdefault(node.head, []).append(node)

    def arranged(head: TracedWord) -> list[TracedWord]:
        left: list[TracedWord] = []
        right: list[TracedWord] = []
        arrivals: list[TracedWord] = []
        for node in dependents.get(head.name, ()):
            was_before = places[node.name] < places[head.name]
            if not before.get(node.word.relation, was_before):
                right.insert(0 if was_before else len(right), node)
            else:
                (left if was_before else arrivals).append(node)
        # What changes sides tends to keep its distance from the head, and to stay outside what was there.
        if chance.random() < 0.7:
            arrivals.reverse()
        first = len(left) if head.word.upos == "VERB" else 0
        first = sum(node.word.relation != "advmod" for node in left[:first])
        left[first:first] = arrivals
        return [*_flat(map(arranged, left)), head, *_flat(map(arranged, right))]

    return _flat(map(arranged, dependents[NO_HEAD])) + closing


def _flat(lists: Iterable[list[TracedWord]]) -> list[TracedWord]:
    return [node for nodes in lists for node in nodes]


def right_headed(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    """As in Japanese or Korean: in a name or a list, each member depends on the next."""
    by_name = {node.name: node for node in nodes}
    for member in nodes:
        if member.word.relation in ("flat", "conj") and member.head != NO_HEAD:
            last = by_name[member.name]
            first = by_name[last.head]
            role = (
                "compound"
                if member.word.relation == "flat"
                else "advcl"
                if first.word.upos == "VERB"
                else "nmod"
            )
            for node in list(by_name.values()):
                if node.head == first.name and node.word.relation in ("flat", "conj", "case", "punct"):
                    by_name[node.name] = replace(node, head=last.name)
            by_name[last.name] = replace(last, head=first.head).changed(deprel=first.word.deprel)
            by_name[first.name] = replace(first, head=last.name).changed(deprel=role)
    return list(by_name.values())


def without_pronouns(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    """Most pronouns go unsaid."""
    heads = {node.head for node in nodes}
    return [
        node
        for node in nodes
        if node.word.upos != "PRON" or node.name in heads or node.head == NO_HEAD or chance.random() < 0.4
    ]


def relabelled(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    """Another language draws its word classes elsewhere, and another team its relations."""

    def other(node: TracedWord) -> TracedWord:
        word, draw = node.word, _hashed(node.word.lemma[:5])
        share, tag = _OTHER_TAGS.get(word.upos, (0, ""))
        if draw < share:
            node = node.changed(upos=tag)
        share, relation = _OTHER_RELATIONS.get(word.relation, (0, ""))
        return node.changed(deprel=relation) if (draw + chance.random()) / 2 < share else node

    return [other(node) for node in nodes]


def suffixed(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    """Nouns end in their case, and verbs in one of many ways, with no lemma to undo it."""

    def ended(node: TracedWord) -> TracedWord:
        word = node.word
        if word.upos not in ("NOUN", "PROPN", "VERB") or word.relation == "compound":
            return node
        kind = f"{word.relation} {chance.randrange(5 if word.upos == 'VERB' else 2)}"
        suffix = "".join(letters[int(_hashed(kind + letters) * 5)] for letters in ("ndlgs", "aeiou"))
        return node.changed(form=word.form + suffix, lemma=word.form.lower() + suffix, feats="_")

    return [ended(node) for node in nodes]


def agglutinated(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    """Adpositions and auxiliaries become suffixes, in the lemma too."""
    return _merged(
        nodes, [n for n in nodes if n.word.relation in _MARKERS and not n.word.is_content], suffixes=True
    )


def compounded(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    """As in Swedish or Finnish: a noun is written together with the noun that modifies it."""
    nouns = {node.name for node in nodes if node.word.upos == "NOUN"}
    parts = [
        n for n in nodes if n.word.deprel == "compound" and n.name in nouns and n.head == n.name + 1 in nouns
    ]
    return _merged(nodes, parts, suffixes=False)


def _merged(nodes: list[TracedWord], parts: Sequence[TracedWord], *, suffixes: bool) -> list[TracedWord]:
    heads = {node.head for node in nodes}
    kept = {node.name: node for node in nodes}
    for part in parts:
        if part.name not in heads and part.head != NO_HEAD:
            del kept[part.name]
            host, text = kept[part.head], part.word.form.lower()
            if suffixes:
                kept[part.head] = host.changed(
                    form=host.word.form + text[:3], lemma=host.word.lemma + text[:3]
                )
            else:
                host = host.changed(form=text + host.word.form, lemma=text + host.word.lemma)
                kept[part.head] = replace(host, origins=host.origins + part.origins)
    return list(kept.values())


def unrelated(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    """No cognates are left, but for names and a few loanwords, spelt by ear."""
    return [_respelt(node, lambda text: text.translate(_CIPHER)) for node in nodes]


def in_han(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    """Unrelated, and each root is a character or two, of which each stands in many words."""
    return [_respelt(node, partial(_coined, first=0x4E00, kinds=2500)) for node in nodes]


def in_hangul(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    return [_respelt(node, partial(_coined, first=0xAC00, kinds=600)) for node in nodes]


def _respelt(node: TracedWord, native: Callable[[str], str]) -> TracedWord:
    if not is_alphabetic(node.word.form):
        return node
    form, lemma = romanised(node.word.form), romanised(node.word.lemma)
    if _hashed(lemma[:4]) < (0.8 if node.word.upos == "PROPN" else 0.08):
        return node.changed(form=form.translate(_BORROWING), lemma=lemma.translate(_BORROWING))
    return node.changed(form=native(form), lemma=native(lemma))


def _coined(text: str, first: int, kinds: int) -> str:
    stem = text[:5]
    size = 1 if _hashed(stem) < 0.2 or len(stem) < 3 else 2 if _hashed(stem) < 0.9 else 3
    return "".join(chr(first + 7 * int(kinds * _hashed(f"{n}{stem}") ** 2)) for n in range(size))


def _hashed(text: str) -> float:
    """A number from 0 to 1 that is the same wherever the text stands."""
    return int.from_bytes(blake2s(text.encode(), digest_size=4).digest()) / 2**32


def glossed(respelling: Augmentation) -> Augmentation:
    """After some names, their old spelling follows in brackets. It is no translation, and has no links."""

    def augmentation(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
        result, names = [], count(max(node.name for node in nodes) + 1)
        for old, new in zip(nodes, respelling(nodes, chance), strict=True):
            result.append(new)
            if old.word.upos == "PROPN" and chance.random() < 0.15:
                word = old.word._replace(upos=chance.choice(("X", "PROPN")), deprel="appos")
                gloss = TracedWord(word, next(names), new.name, ())
                opening, closing = (
                    TracedWord(
                        Word(0, mark, mark, "PUNCT", "_", "_", 0, "punct", "_", "_"),
                        next(names),
                        gloss.name,
                        (),
                    )
                    for mark in "()"
                )
                result += [opening, gloss, closing]
        return result

    return augmentation


def without_lemmas(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    return [node.changed(lemma=node.word.form.lower(), feats="_") for node in nodes]


def unparsed(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    return [TracedWord(bare_word(node.word), node.name, NO_HEAD, node.origins) for node in nodes]


def misparsed(nodes: list[TracedWord], chance: Random) -> list[TracedWord]:
    """Some content words get a wrong tag, a wrong relation or a wrong head."""
    heads = {node.name: node.head for node in nodes}
    content = [node.name for node in nodes if node.word.is_content]
    result = []
    for node in nodes:
        if node.word.is_content and chance.random() < 0.07:
            node = node.changed(upos=chance.choice(_CONFUSED_TAGS))
        if node.word.is_content and node.head != NO_HEAD and chance.random() < 0.18:
            node = node.changed(deprel=chance.choice(_CONFUSED_RELATIONS))
            near = [
                name for name in content if abs(name - node.name) <= 6 and not _below(name, node.name, heads)
            ]
            if near and chance.random() < 0.7:
                heads[node.name] = chance.choice(near)
        result.append(replace(node, head=heads[node.name]))
    return result


def _below(name: int, top: int, heads: dict[int, int]) -> bool:
    while name not in (top, NO_HEAD):
        name = heads[name]
    return name == top
