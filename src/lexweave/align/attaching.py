"""`align --attach`: links each function word that has no counterpart, as gold that links every word does."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lexweave.align.model import Link, TreePair
from lexweave.align.projection import PROJECTED, with_projection
from lexweave.model.trees import Sentence, Word

ATTACHED = "attached"

# How far a word goes with its head, as a share of the score of the head's link. Set, not fitted.
_SHARE = 0.7
# A doubtful link is not made to carry more.
_LEAST_HEAD = 0.6
_USUAL = 0.4
_RECURRENT = 0.05
_MARKERS = frozenset({"det", "case", "mark", "aux", "expl", "clf", "fixed", "compound"})
_FUNCTION_TAGS = frozenset({"ADP", "AUX", "DET", "PART", "PRON", "SCONJ"})
_ENDINGS = frozenset({"aux", "cop", "mark", "case"})
_ALIKE = {"cop": "aux", "mark": "case"}


class _Surroundings(NamedTuple):
    """The other sentence, as an unlinked word sees it."""

    sentence: Sentence
    head: int
    """The translation of the word's head."""
    siblings: Sequence[tuple[Word, int]]
    """The word's linked siblings, with their translations."""
    free: Mapping[int, Word]
    """The words that have no link."""


class _Counterparts:
    """What the words of one language are linked to, over the whole text."""

    def __init__(self, pairs: Sequence[TreePair], lines: Sequence[Sequence[Link]]) -> None:
        self._seen = Counter(word.key for ours, _ in pairs for word in ours.words)
        self._linked, self._pairs = Counter[str](), Counter[tuple[str, str]]()
        for (ours, theirs), links in zip(pairs, lines, strict=True):
            self._linked.update(ours.words[i].key for i in {link.source for link in links})
            self._pairs.update((ours.words[i].key, theirs.words[j].key) for i, j, *_ in links)

    def usually_has_one(self, word: Word) -> bool:
        return self._linked[word.key] > _USUAL * (self._seen[word.key] + 1)

    def recur(self, word: Word, other: Word) -> bool:
        return self._pairs[word.key, other.key] > _RECURRENT * self._linked[word.key]


def attached(pairs: Sequence[TreePair], lines: Sequence[Sequence[Link]]) -> list[list[Link]]:
    """Each pair's links, and one more for each function word that had none. The new ones are Possible."""
    trees = list(map(with_projection, pairs, lines))
    forward = _one_way(trees, lines)
    backward = _one_way([(b, a) for a, b in trees], [[link.transposed() for link in line] for line in lines])
    found = []
    for links, ours, theirs in zip(lines, forward, backward, strict=True):
        added = {link[:2]: link for link in sorted([*ours, *(link.transposed() for link in theirs)])}
        found.append(sorted([*links, *added.values()]))
    return found


def _one_way(pairs: Sequence[TreePair], lines: Sequence[Sequence[Link]]) -> list[list[Link]]:
    text = _Counterparts(pairs, lines)
    return [list(_attachments(*pair, links, text)) for pair, links in zip(pairs, lines, strict=True)]


def without_endings(pair: TreePair, links: Sequence[Link]) -> list[Link]:
    """The links that concepts use: `bought` is linked to `買っ` and `た`, but `た` is an ending."""
    cells = {link[:2] for link in links}

    def is_ending(word: Word, partner: Word, with_head: tuple[int, int]) -> bool:
        return (
            0 < word.head < word.id
            and with_head in cells
            and word.relation in _ENDINGS
            and partner.is_content
        )

    ours, theirs = pair[0].words, pair[1].words
    return [
        link
        for link in links
        if not is_ending(ours[i := link.source], theirs[j := link.target], (ours[i].head - 1, j))
        and not is_ending(theirs[j], ours[i], (i, theirs[j].head - 1))
    ]


def _attachments(
    ours: Sentence, theirs: Sentence, links: Sequence[Link], text: _Counterparts
) -> Iterator[Link]:
    partners: dict[int, list[Link]] = {}
    for link in sorted(links, key=lambda link: -link.score):
        partners.setdefault(link.source, []).append(link)
    taken = {link.target for link in links}
    free = {k: word for k, word in enumerate(theirs.words) if k not in taken}
    for index, word in enumerate(ours.words):
        head = ours.heads[index]
        if index in partners or head not in partners or not _goes_with_head(word):
            continue
        # Of several words for the head, the one that heads the others.
        targets = [link.target for link in partners[head]]
        link = next(link for link in partners[head] if theirs.heads[link.target] not in targets)
        if link.score < _LEAST_HEAD:
            continue
        siblings = [(ours.words[k], partners[k][0].target) for k in ours.dependents[head] if k in partners]
        around = _Surroundings(theirs, link.target, siblings, free)
        projected = PROJECTED in theirs.words[link.target].misc
        place = _among_tokens(word, around, text) if projected else _in_tree(word, around)
        if place is not None:
            yield Link(index, place, round(link.score * _SHARE, 4), False, (ATTACHED,))


def _goes_with_head(word: Word) -> bool:
    """Pronouns, copulas and conjunctions with no counterpart are mostly left unlinked."""
    return word.relation in _MARKERS and word.upos in _FUNCTION_TAGS and word.upos != "SCONJ"


def _in_tree(word: Word, around: _Surroundings, kinds: Sequence[str] = ()) -> int:
    """The word of the other sentence that says what `word` says; failing that, its head's translation."""
    words, kind = around.sentence.words, _kind(word)
    dependents = around.sentence.dependents[around.head]
    if kind == "det":
        # `dell'` holds an article, and `il suo` is `his`.
        for k in dependents:
            if words[k].upos == "ADP" and "PronType=Art" in words[k].feats:
                return k
        for sibling, place in around.siblings:
            if "Poss=Yes" in sibling.feats:
                return place
    for k in reversed(dependents):
        if k in around.free and _kind(words[k]) in (kind, *kinds) and words[k].upos in _FUNCTION_TAGS:
            return k
    if kind in ("aux", "case"):
        for sibling, place in around.siblings:
            if _kind(sibling) == kind:
                return place
    return around.head


def _among_tokens(word: Word, around: _Surroundings, text: _Counterparts) -> int | None:
    """A projected tree hardly knows its function words, so the rest of the text tells what to expect."""
    kind = _kind(word)
    if kind == "aux" and (known := [k for k, other in around.free.items() if text.recur(word, other)]):
        return min(known, key=lambda k: abs(k - around.head))
    if not text.usually_has_one(word):
        return _in_tree(word, around)
    for sibling, place in around.siblings if kind == "det" else ():
        # The language has articles, so this one may be inside the preposition.
        if _kind(sibling) == "case" and place < around.head:
            return place
    place = _in_tree(word, around, ["dep"])
    # Its counterpart is more likely missed than missing.
    return None if place == around.head else place


def _kind(word: Word) -> str:
    return _ALIKE.get(word.relation, word.relation)
