"""Links the function words and punctuation that the model left alone, where their heads are linked."""

import numpy as np
from anyascii import anyascii

from lexweave.align.learned.arrays import Array, joined
from lexweave.align.learned.grid import Cells, Stack
from lexweave.align.learned.word_columns import RELATIONS, WordColumns
from lexweave.align.learned.word_forms import is_quote

FAMILIES = {"det": 1, "case": 2, "mark": 2, "aux": 3, "cop": 3, "cc": 4, "expl": 5}
_FAMILY_OF_RELATION = np.array([FAMILIES.get(relation, 0) for relation in RELATIONS])
_SAME_MARK = {"।": ".", "۔": ".", "--": "-"}
_BY_HEAD = 0.7
_BY_MARK = 0.95
_ONLY_BY_MARK = 0.6


def families(words: WordColumns) -> Array:
    """For words that may follow their heads, a number shared by all languages; else 0."""
    family = np.where(words.content, 0, _FAMILY_OF_RELATION[words.relation])
    marks = np.flatnonzero(~words.scored)[:-1]
    forms, places = np.unique(words.form[marks], return_inverse=True)
    family[marks] = np.array([_mark(words.forms[form]) for form in forms], int)[places]
    return family


def _mark(form: str) -> int:
    plain = '"' if is_quote(form) else _SAME_MARK.get(form) or anyascii(form).strip() or form
    return 256 + int.from_bytes(_SAME_MARK.get(plain, plain).encode()[:4])


def mismatched(cells: Cells, kinds: tuple[Array, Array]) -> Array:
    """Such as an article and a postposition. Gold seldom judges these, so a model has not learned better."""
    ours, theirs = kinds[0][cells.s], kinds[1][cells.t]
    other_tag = cells.source.words.tag[cells.s] != cells.target.words.tag[cells.t]
    found: Array = (ours > 0) & (theirs > 0) & (ours != theirs) & other_tag
    return found


def by_heads(cells: Cells, links: Array, kinds: tuple[Array, Array]) -> Array:
    """The score that two words of one family have from the link between their heads, in the grid `links`."""
    a, b, s, t = cells.source.words, cells.target.words, cells.s, cells.t
    alike = (kinds[0][s] == kinds[1][t]) & (kinds[0][s] > 0) & (a.head[s] >= 0) & (b.head[t] >= 0)
    heads = links[cells.pair, a.index[a.head[s]] * alike, b.index[b.head[t]] * alike]
    scores: Array = heads * alike * np.where(a.scored[s], _BY_HEAD, _BY_MARK)
    return scores


def closed_class_links(
    cells: Cells, linked: Array, chances: Array, kinds: tuple[Array, Array]
) -> tuple[Cells, Array]:
    """More links and their scores. `linked` is the score of each candidate that is a link, else 0."""
    source, target = cells.source, cells.target
    links = cells.spread(linked)
    ours = np.where(links.any(axis=2), 0, kinds[0][source.rows])
    theirs = np.where(links.any(axis=1), 0, kinds[1][target.rows])
    alike = Cells.where(source, target, (ours[:, :, None] == theirs[:, None, :]) & (ours > 0)[:, :, None])
    a, b, s, t = source.words, target.words, alike.s, alike.t
    mark = ~a.scored[s]
    closing = (
        mark & (_from_end(source, alike.pair, alike.i) == 0) & (_from_end(target, alike.pair, alike.j) == 0)
    )
    # Treebanks attach the same comma to different heads, so a mark may also follow the word before it.
    inner = mark & (alike.i > 0) & (alike.j > 0)
    neighbours = links[alike.pair, alike.i - 1, alike.j - 1] * inner
    unique = mark & (alike.row_sum(mark) == 1) & (alike.turned().row_sum(mark) == 1)
    scores = np.maximum.reduce(
        [
            by_heads(alike, links, kinds),
            closing * _BY_MARK,
            np.maximum(neighbours, unique) * _ONLY_BY_MARK,
        ]
    )
    same_side = a.side[s] == b.side[t]
    preference = (
        scores
        + closing
        + alike.pick(cells.spread(chances))
        + 0.2
        * ((a.tag[s] == b.tag[t]).astype(int) + (a.relation[s] == b.relation[t]) + same_side + neighbours)
        + 0.01 / (1 + abs(abs(s - a.head[s]) - abs(t - b.head[t])))
    )
    chosen = _matching(alike, np.where(scores > 0, preference, 0))
    return alike[chosen], scores[chosen]


def _from_end(stack: Stack, pair: Array, index: Array) -> Array:
    distance: Array = stack.lengths[pair] - 1 - index
    return distance


def _matching(cells: Cells, preference: Array) -> Array:
    """Cells that share no word, the most preferred first."""
    turned = cells.turned()
    preference = np.where(preference > 0, preference - 1e-12 * np.arange(len(cells)), 0)
    chosen = [np.zeros(0, np.intp)]
    while preference.any():
        best = (
            (preference > 0)
            & (preference == cells.row_best(preference))
            & (preference == turned.row_best(preference))
        )
        chosen.append(np.flatnonzero(best))
        preference[cells.row_sum(best) + turned.row_sum(best) > 0] = 0
    return joined(chosen)
