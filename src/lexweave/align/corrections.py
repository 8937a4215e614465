"""What a person said of one sentence pair's links. It is laid over whatever an aligner proposes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from hashlib import sha256
from typing import Final

from lexweave.align.model import Link
from lexweave.model.trees import Sentence

CORRECTED: Final = "corrected"
_VEIL = "\t"
"""No word has one."""

WordPairs = frozenset[tuple[int, int]]


@dataclass(frozen=True)
class Correction:
    source: str
    target: str
    source_forms: tuple[str, ...]
    target_forms: tuple[str, ...]
    """The words that the indices count, by which they are found again in a sentence that was replaced."""
    added: WordPairs = frozenset()
    removed: WordPairs = frozenset()
    settled_source: frozenset[int] = frozenset()
    settled_target: frozenset[int] = frozenset()
    """Words whose links were all judged: they have those in `added` and no others."""
    who: str = ""
    when: str = ""
    run: str = ""
    """The run that imported it as gold; empty for a reviewer's own."""
    authors: tuple[tuple[int, int, str, str], ...] = ()
    """The links that were added or removed by another than `who`, or at another time."""

    def author(self, cell: tuple[int, int]) -> tuple[str, str]:
        """Who has added or removed this link, and when."""
        return next((each[2:] for each in self.authors if each[:2] == cell), (self.who, self.when))

    @property
    def says_something(self) -> bool:
        return bool(self.added or self.removed or self.settled_source or self.settled_target)

    @property
    def is_confirmation(self) -> bool:
        return len(self.settled_source) == len(self.source_forms)


def anchored(correction: Correction, source: Sentence, target: Sentence) -> Correction:
    """The correction as it applies to these sentences: what it said of words that are gone is left out."""
    return reworded(correction, *(tuple(word.form for word in tree.words) for tree in (source, target)))


def reworded(
    correction: Correction, source_forms: tuple[str, ...], target_forms: tuple[str, ...]
) -> Correction:
    if (source_forms, target_forms) == (correction.source_forms, correction.target_forms):
        return correction
    rows = _new_indices(correction.source_forms, source_forms)
    columns = _new_indices(correction.target_forms, target_forms)

    def moved(pairs: WordPairs) -> WordPairs:
        return frozenset((rows[i], columns[j]) for i, j in pairs if i in rows and j in columns)

    orphaned = [(i, j) for i, j in correction.added if i not in rows or j not in columns]
    settled_source = correction.settled_source - {i for i, _ in orphaned}
    settled_target = correction.settled_target - {j for _, j in orphaned}
    return replace(
        correction,
        source_forms=source_forms,
        target_forms=target_forms,
        added=moved(correction.added),
        removed=moved(correction.removed),
        settled_source=frozenset(rows[i] for i in settled_source if i in rows),
        settled_target=frozenset(columns[j] for j in settled_target if j in columns),
        authors=tuple(
            (rows[i], columns[j], who, when)
            for i, j, who, when in correction.authors
            if i in rows and j in columns
        ),
    )


def veiled(forms: Sequence[str]) -> list[str]:
    """As many words, which tell the very same sentence and nothing of its text."""
    if forms[0].startswith(_VEIL):
        return list(forms)
    return [_VEIL + sha256("\t".join(forms).encode()).hexdigest(), *[""] * (len(forms) - 1)]


def _new_indices(old: Sequence[str], new: Sequence[str]) -> dict[int, int]:
    """A word keeps its identity where it is unchanged, or is the one word respelled between two such."""
    if not any(old[1:]) and veiled(new) == list(old):
        return dict(enumerate(range(len(old))))
    indices: dict[int, int] = {}
    for change, i, i_stop, j, j_stop in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if change == "equal" or (i_stop - i == j_stop - j == 1 and not old[0].startswith(_VEIL)):
            indices.update(zip(range(i, i_stop), range(j, j_stop), strict=True))
    return indices


def corrected(links: Sequence[Link], correction: Correction) -> list[Link]:
    overruled = correction.added | correction.removed
    kept = [
        link
        for link in links
        if (link.source, link.target) not in overruled
        and link.source not in correction.settled_source
        and link.target not in correction.settled_target
    ]
    for cell in correction.added:
        who = correction.author(cell)[0]
        kept.append(Link(*cell, 1.0, True, (f"{CORRECTED}: by {who}" if who else CORRECTED,)))
    return sorted(kept)


def is_corrected(link: Link) -> bool:
    return bool(link.reasons) and link.reasons[0].startswith(CORRECTED)


def edited(correction: Correction, proposed: Sequence[Link], add: WordPairs, remove: WordPairs) -> Correction:
    """Adding what was removed, or removing what was added, leaves no trace: each undoes the other."""
    holding = {
        link[:2] for link in corrected(proposed, replace(correction, added=frozenset(), removed=frozenset()))
    }
    restored = add & correction.removed & holding
    return replace(
        correction,
        added=(correction.added | add) - restored - remove,
        removed=(correction.removed - add) | (remove & holding),
    )


def confirmed(correction: Correction, proposed: Sequence[Link]) -> Correction:
    """The links as they stand become the person's own, and no aligner adds to them."""
    return replace(
        correction,
        added=frozenset((link.source, link.target) for link in corrected(proposed, correction)),
        settled_source=frozenset(range(len(correction.source_forms))),
        settled_target=frozenset(range(len(correction.target_forms))),
    )


def reopened(correction: Correction, proposed: Sequence[Link]) -> Correction:
    """The same links, but only their differences from the aligner's are still the person's."""
    cells = frozenset((link.source, link.target) for link in proposed)
    holding = frozenset((link.source, link.target) for link in corrected(proposed, correction))
    nothing: frozenset[int] = frozenset()
    return replace(
        correction,
        added=holding - cells,
        removed=cells - holding,
        settled_source=nothing,
        settled_target=nothing,
    )
