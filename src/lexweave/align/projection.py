"""Carries tags and a tree across links, from a parsed sentence to its unparsed translation."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import replace

from anyascii import anyascii

from lexweave.align.model import Link, TreePair
from lexweave.align.unparsed import bare_word, is_unparsed
from lexweave.model.trees import NO_HEAD, Sentence, Word

PROJECTED = "Projected=Yes"
"""In the MISC of a word whose tag, head and relation came from another language."""

_LONGEST_FUNCTION_WORD = 3
_Label = tuple[str, int, str]
"""A tag, the index of a head, and a relation."""


def with_projection(pair: TreePair, links: Sequence[Link]) -> TreePair:
    """The pair itself, unless just one of its sentences is unparsed."""
    source, target = pair
    match is_unparsed([source]), is_unparsed([target]):
        case False, True:
            return source, project(target, source, links)
        case True, False:
            return project(source, target, [link.transposed() for link in links]), target
    return pair


def project(unparsed: Sentence, parsed: Sentence, links: Sequence[Link]) -> Sentence:
    """`links` lead from `parsed`. Forms, lemmas and the words' numbers stay as they are.

    A linked word takes its partner's tag and relation, and hangs under the translation of the partner's
    nearest linked ancestor. Several words for one are a compound. The rest hang under a linked neighbour.
    """
    words = [
        word._replace(upos=bare_word(word).upos) if word.upos == "_" else word for word in unparsed.words
    ]
    links = [link for link in links if words[link.target].upos != "PUNCT"]
    partners, translations = _partners(parsed, links)
    labels = {j: _label(j, parsed, partners[j], translations) for j in partners}
    if not labels:
        return unparsed
    anchors = [j for j, i in sorted(partners.items()) if parsed.words[i].is_content] or sorted(partners)
    root = min((j for j in anchors if labels[j][1] == NO_HEAD), default=None, key=partners.__getitem__)
    root = next(j for j in labels if labels[j][1] == NO_HEAD) if root is None else root
    for j, word in enumerate(words):
        tag, head, relation = labels[j] if j in labels else _unlinked(j, word, anchors, labels)
        if head == NO_HEAD:
            head, relation = (NO_HEAD, "root") if j == root else (root, "dep")
        misc = PROJECTED if word.misc == "_" else f"{word.misc}|{PROJECTED}"
        tag = word.upos if word.upos in ("SYM", "NUM") else tag
        words[j] = word._replace(upos=tag, head=head + 1, deprel=relation, misc=misc)
    return replace(unparsed, words=tuple(words))


def _partners(parsed: Sentence, links: Sequence[Link]) -> tuple[dict[int, int], dict[int, int]]:
    """For each linked token, the word whose labels it takes; for each word, the token that stands for it.

    A token takes after the highest of its content words, so that the heads can form no circle.
    """

    def rank(link: Link) -> tuple[bool, int, float]:
        return parsed.words[link.source].is_content, -len(_ancestors(parsed, link.source)), link.score

    partners = {link.target: link.source for link in sorted(links, key=rank)}
    own = [link for link in links if partners[link.target] == link.source or rank(link)[0]]
    own.sort(key=lambda link: (partners[link.target] == link.source, link.score))
    return partners, {link.source: link.target for link in own}


def _ancestors(sentence: Sentence, index: int) -> list[int]:
    found = []
    while (index := sentence.heads[index]) != NO_HEAD:
        found.append(index)
    return found


def _label(token: int, parsed: Sentence, partner: int, translations: dict[int, int]) -> _Label:
    word = parsed.words[partner]
    if translations[partner] != token:
        return word.upos, translations[partner], "compound" if word.is_content else "fixed"
    for distance, ancestor in enumerate(_ancestors(parsed, partner)):
        if translations.get(ancestor, token) != token:
            return word.upos, translations[ancestor], "dep" if distance else word.deprel
    return word.upos, NO_HEAD, word.deprel


def _unlinked(token: int, word: Word, anchors: Sequence[int], labels: dict[int, _Label]) -> _Label:
    """A short word is taken for a function word. Between a noun and its modifier, it is what joins them."""
    place = bisect(anchors, token)
    before, after = anchors[max(place - 1, 0)], anchors[min(place, len(anchors) - 1)]
    if word.upos == "PUNCT":
        return "PUNCT", after, "punct"
    if word.upos != "X" or len(anyascii(word.form)) > _LONGEST_FUNCTION_WORD:
        return word.upos, before if token - before < after - token else after, "dep"
    for modifier, noun in ((after, before), (before, after)):
        if labels[modifier][1] == noun and labels[noun][0] in ("NOUN", "PROPN"):
            return "ADP", modifier, "case"
    return "PART", after, "dep"
