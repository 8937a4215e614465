"""eflomal and fast_align for `alignment.py`: run in both directions, and symmetrised in two ways."""

from collections.abc import Sequence
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import eflomal

from lexweave.align.model import Cell, LinkSet, TreePair
from lexweave.align.pharaoh import read_links
from lexweave.model.trees import Sentence

Symmetrised = dict[str, list[LinkSet]]


def plain(sentence: Sentence) -> list[str]:
    """The lemmas, where the file has them."""
    return ["_".join(word.key.split()) or "_" for word in sentence.words]


def by_eflomal(pairs: Sequence[TreePair]) -> Symmetrised:
    return eflomal_links(*([plain(pair[side]) for pair in pairs] for side in (0, 1)))


def eflomal_links(*texts: Sequence[Sequence[str]]) -> Symmetrised:
    ours, theirs = ([" ".join(words) + "\n" for words in text] for text in texts)
    with TemporaryDirectory() as folder:
        files = f"{folder}/forward", f"{folder}/reverse"
        eflomal.Aligner().align(ours, theirs, *files)
        forward, reverse = (read_links(file) for file in files)
    return _symmetrised([line.links for line in forward], [line.links for line in reverse])


def by_fast_align(pairs: Sequence[TreePair]) -> Symmetrised:
    """The package itself symmetrises, by grow-diag-final-and."""
    import systran_align

    ours, theirs = ([plain(pair[side]) for pair in pairs] for side in (0, 1))
    with TemporaryDirectory() as folder:
        text, tables = Path(folder, "text"), (f"{folder}/forward", f"{folder}/reverse")
        lines = (f"{' '.join(a)} ||| {' '.join(b)}\n" for a, b in zip(ours, theirs, strict=True))
        text.write_text("".join(lines), encoding="utf-8")
        systran_align.generate_alignment_probabilities(
            str(text), *tables, favor_diagonal=True, optimize_tension=True, variational_bayes=True
        )
        found = systran_align.Aligner(*tables).align_batch(ours, theirs)
    return {"grown": [LinkSet(frozenset(map(tuple, line["alignments"]))) for line in found]}


def _symmetrised(forward: Sequence[frozenset[Cell]], reverse: Sequence[frozenset[Cell]]) -> Symmetrised:
    both = list(zip(forward, reverse, strict=True))
    return {
        "intersection": [LinkSet(one & other) for one, other in both],
        "grown": [LinkSet(_grow_diag_final_and(one, other)) for one, other in both],
    }


def _grow_diag_final_and(forward: frozenset[Cell], reverse: frozenset[Cell]) -> frozenset[Cell]:
    links, others = set(forward & reverse), sorted(forward ^ reverse)

    def free_ends(i: int, j: int) -> int:
        return all(i != link[0] for link in links) + all(j != link[1] for link in links)

    size = -1
    while size != len(links):
        size = len(links)
        for i, j in others:
            if free_ends(i, j) and links.intersection(product((i - 1, i, i + 1), (j - 1, j, j + 1))):
                links.add((i, j))
    for cell in others:
        if free_ends(*cell) == 2:
            links.add(cell)
    return frozenset(links)
