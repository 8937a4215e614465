"""`align --attach`: links each function word that has no counterpart, as gold that links every word does."""

from collections.abc import Iterator, Sequence

from lexweave.align.model import Link, TreePair
from lexweave.align.projection import with_projection
from lexweave.trees.model import Sentence, Word

ATTACHED = "attached"

# How far a word goes with its head, as a share of the score of the head's link. Set, not fitted.
_SHARE = 0.7
_MARKERS = frozenset({"det", "case", "mark", "aux", "expl", "clf", "fixed", "compound"})
_FUNCTION_TAGS = frozenset({"ADP", "AUX", "DET", "PART", "PRON", "SCONJ"})
_ENDINGS = frozenset({"aux", "cop", "mark", "case"})
_ALIKE = {"cop": "aux", "mark": "case"}


def attached(pairs: Sequence[TreePair], lines: Sequence[Sequence[Link]]) -> list[list[Link]]:
    """Each pair's links, and one more for each function word that had none. The new ones are Possible."""
    found = []
    for pair, links in zip(pairs, lines, strict=True):
        source, target = with_projection(pair, links)
        forward = _attachments(source, target, links)
        backward = _attachments(target, source, [link.transposed() for link in links])
        added = {link[:2]: link for link in sorted([*forward, *(link.transposed() for link in backward)])}
        found.append(sorted([*links, *added.values()]))
    return found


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


def _attachments(ours: Sentence, theirs: Sentence, links: Sequence[Link]) -> Iterator[Link]:
    partners: dict[int, list[Link]] = {}
    for link in sorted(links, key=lambda link: -link.score):
        partners.setdefault(link.source, []).append(link)
    taken = {link.target for link in links}
    for index, word in enumerate(ours.words):
        head = ours.heads[index]
        if index in partners or head not in partners or not _goes_with_head(word):
            continue
        # Of several words for the head, the one that heads the others.
        targets = [link.target for link in partners[head]]
        link = next(link for link in partners[head] if theirs.heads[link.target] not in targets)
        place = _place(word, ours, theirs, link, partners, taken)
        if place is not None:
            yield Link(index, place, round(link.score * _SHARE, 4), False, (ATTACHED,))


def _goes_with_head(word: Word) -> bool:
    """Pronouns, copulas and conjunctions with no counterpart are mostly left unlinked."""
    return word.relation in _MARKERS and word.upos in _FUNCTION_TAGS and word.upos != "SCONJ"


def _place(
    word: Word,
    ours: Sentence,
    theirs: Sentence,
    heads: Link,
    partners: dict[int, list[Link]],
    taken: set[int],
) -> int | None:
    """The word of the other sentence that says what `word` says, if any says it better than its head does."""
    siblings = [
        (ours.words[k], partners[k][0].target) for k in ours.dependents[heads.source] if k in partners
    ]
    around = theirs.dependents[heads.target]
    kind = _kind(word)
    if kind == "det":
        # `dell'` holds an article, and `il suo` is `his`.
        for k in around:
            if theirs.words[k].upos == "ADP" and "PronType=Art" in theirs.words[k].feats:
                return k
        for sibling, place in siblings:
            if "Poss=Yes" in sibling.feats:
                return place
    for k in reversed(around):
        # A projected tree knows a function word, but not its kind.
        if (
            k not in taken
            and _kind(theirs.words[k]) in (kind, "dep")
            and theirs.words[k].upos in _FUNCTION_TAGS
        ):
            return k
    if kind in ("aux", "case"):
        for sibling, place in siblings:
            if _kind(sibling) == kind:
                return place
    return heads.target


def _kind(word: Word) -> str:
    return _ALIKE.get(word.relation, word.relation)
