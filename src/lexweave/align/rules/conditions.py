"""The conditions that are written in Python. Those that only compare tags and labels are in defaults.toml."""

from lexweave.align.rules.candidates import Candidate, Subtree
from lexweave.align.rules.criteria import Condition, name_of
from lexweave.lang.skeleton import skeleton

_NEAR = 0.15
_MOST = 0.5
_SHORTEST_PART = 4
_LONG_WORD = 0.75
_LONG_LETTERS = 9
_NOUN_MODIFIERS = frozenset({"amod", "compound", "flat", "nmod"})


def label(pair: Candidate) -> bool:
    return pair.source.relation == pair.target.relation


def pos(pair: Candidate) -> bool:
    """POS-equivalence: the subtrees have the same open-class tags, as often each, and at least one."""
    return bool(pair.source.open_tags) and pair.source.open_tags.items() == pair.target.open_tags.items()


def tag(pair: Candidate) -> bool:
    return pair.source.word.upos == pair.target.word.upos


def cognate(pair: Candidate) -> bool:
    return pair.cell in pair.state.evidence.cognates


def known(pair: Candidate) -> str | None:
    return pair.state.evidence.known.get(pair.cell)


def hint(pair: Candidate) -> str | None:
    return pair.state.evidence.hints.get(pair.cell)


def anchor(pair: Candidate) -> bool:
    """Each word is the other's best partner by the statistics of the text."""
    return pair.state.evidence.is_anchor(pair.cell)


def recurring(pair: Candidate) -> bool:
    """An anchor whose stems are linked elsewhere in the text too."""
    return pair.state.evidence.recurs(pair.cell)


def aligned_heads(pair: Candidate) -> bool:
    return pair.state.are_matched(pair.source.head, pair.target.head)


def aligned_dependents(pair: Candidate) -> bool:
    return any(
        partner.head is pair.target
        for dependent in pair.source.dependents
        if not dependent.is_function
        for partner in dependent.partners
    )


def aligned_subtrees(pair: Candidate) -> bool:
    return pair.overlap >= _MOST


def aligned_neighbours(pair: Candidate) -> bool:
    """The content words before both, or after both, are linked."""
    state = pair.state
    return any(
        state.are_matched(_next(state.sources, pair.source, step), _next(state.targets, pair.target, step))
        for step in (-1, 1)
    )


def _next(nodes: list[Subtree], node: Subtree, step: int) -> Subtree | None:
    index = node.index + step
    while 0 <= index < len(nodes):
        if not nodes[index].is_function:
            return nodes[index]
        index += step
    return None


def position(pair: Candidate) -> bool:
    return pair.distance <= _NEAR


def head_swap(pair: Candidate) -> str | None:
    """The head of one word is linked to a dependent of the other: `likes to swim`, `schwimmt gern`."""
    for one, other in _both_ways(pair):
        if one.head is not None and any(partner.head is other for partner in one.head.partners):
            return "divergence: head switching"
    return None


def nested(pair: Candidate) -> bool:
    """One word hangs a step lower than the other, under a word that has no link."""
    return any(
        one.head is not None
        and not one.head.partners
        and one.head.head is not None
        and other.head in one.head.head.partners
        for one, other in _both_ways(pair)
    )


def same_head(pair: Candidate) -> bool:
    """One word is linked to the head of the other."""
    return any(one.head in other.partners for one, other in _both_ways(pair))


def compound(pair: Candidate) -> bool:
    """One word modifies a noun, and the other is a compound of both: `data structure`, `datastruktur`."""
    return any(
        part.relation in _NOUN_MODIFIERS
        and part.head is not None
        and whole in part.head.partners
        and whole.word.upos in ("NOUN", "PROPN", "ADJ")
        and _could_hold(whole, part, part.head)
        for part, whole in _both_ways(pair)
    )


def _could_hold(whole: Subtree, part: Subtree, head: Subtree) -> bool:
    if "#" in whole.word.lemma[1:-1] or "-" in whole.word.form[1:-1]:
        return True
    letters, modifier, noun = (skeleton(node.word.key) for node in (whole, part, head))
    if len(letters) < len(noun) + _SHORTEST_PART - 1:
        return False
    if len(modifier) >= _SHORTEST_PART and modifier[:_SHORTEST_PART] in letters:
        return True
    alike = letters[:_SHORTEST_PART] == noun[:_SHORTEST_PART]
    long = len(letters) >= max(_LONG_LETTERS, _LONG_WORD * (len(modifier) + len(noun)))
    return long and not alike and part.relation != "flat"


def _both_ways(pair: Candidate) -> tuple[tuple[Subtree, Subtree], tuple[Subtree, Subtree]]:
    return (pair.source, pair.target), (pair.target, pair.source)


BUILT_IN: dict[str, Condition] = {
    name_of(condition): condition
    for condition in (
        *(label, pos, tag, position, head_swap, nested, same_head, compound),
        *(cognate, known, hint, anchor, recurring),
        *(aligned_heads, aligned_dependents, aligned_subtrees, aligned_neighbours),
    )
}
