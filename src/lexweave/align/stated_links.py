"""A correction as the log of decisions has it: a field for each link, so that each keeps its own author.

`link 3-5` is `added` or `removed`. `settled` has the words whose links were all judged. `gold` has the
imported links that a reviewer has begun to edit, which come back if that is taken back.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from lexweave.align.corrections import Correction, reworded
from lexweave.model.decisions import Fields, Statement


def fields_of(correction: Correction) -> dict[str, Statement]:
    words = {"source": list(correction.source_forms), "target": list(correction.target_forms)}
    fields = {
        f"link {i}-{j}": Statement(value, words, *correction.author((i, j)))
        for value, cells in (("added", correction.added), ("removed", correction.removed - correction.added))
        for i, j in sorted(cells)
    }
    if correction.settled_source or correction.settled_target:
        sides = {"sources": correction.settled_source, "targets": correction.settled_target}
        details = words | {name: list(map(str, sorted(own))) for name, own in sides.items()}
        fields["settled"] = Statement(
            "all" if correction.is_confirmation else "some", details, correction.who, correction.when
        )
    return fields


def gold_statement(gold: Correction) -> Statement:
    links = {"links": [f"{i}-{j}" for i, j in sorted(gold.added)]}
    return Statement(gold.run, {**fields_of(gold)["settled"].details, **links}, gold.who, gold.when)


def gold_of(langs: Sequence[str], gold: Statement) -> Correction | None:
    fields = {f"link {cell}": gold._replace(value="added") for cell in gold.details["links"]}
    found = correction_of(langs, fields | {"settled": gold})
    return found and replace(found, run=gold.value)


def correction_of(langs: Sequence[str], fields: Fields) -> Correction | None:
    """What colleagues have said of other releases of the sentences is carried to the words of the latest."""
    by_words: dict[tuple[tuple[str, ...], ...], dict[str, Statement]] = defaultdict(dict)
    for name, said in sorted(fields.items(), key=lambda item: (item[1].when, item[0])):
        if name != "gold":
            words = tuple(said.details["source"]), tuple(said.details["target"])
            by_words[words] = by_words.pop(words, {}) | {name: said}
    if not by_words:
        return None
    *earlier, latest = by_words
    joined: dict[str, Statement] = {}
    for old in earlier:
        joined |= fields_of(reworded(_correction(langs, old, by_words[old]), *latest))
    return _correction(langs, latest, joined | by_words[latest])


def _correction(langs: Sequence[str], words: Sequence[tuple[str, ...]], fields: Fields) -> Correction:
    def index(text: str, side: int) -> int:
        return range(len(words[side])).index(int(text))

    cells: dict[str, set[tuple[int, int]]] = {"added": set(), "removed": set()}
    signer = fields.get("settled") or max(fields.values(), key=lambda said: said.when)
    authors = []
    for name, said in fields.items():
        if name != "settled":
            i, j = map(index, name.removeprefix("link ").split("-"), (0, 1))
            cells[said.value].add((i, j))
            authors += [(i, j, *said[2:])] * (said[2:] != signer[2:])
    sources, targets = (
        frozenset(index(text, side) for text in signer.details.get(name, ()) if "settled" in fields)
        for side, name in enumerate(("sources", "targets"))
    )
    source, target = langs
    links = frozenset(cells["added"]), frozenset(cells["removed"])
    return Correction(
        source,
        target,
        words[0],
        words[1],
        *links,
        sources,
        targets,
        *signer[2:],
        authors=tuple(sorted(authors)),
    )
