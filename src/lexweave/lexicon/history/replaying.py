"""What one segment would be if only some runs had happened.

Each version of a text or of links, stored or displaced, names its run. So the runs can be replayed.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lexweave.concepts.revising import PairRevision
from lexweave.concepts.segments import Alignment
from lexweave.model.versions import Version
from lexweave.store.displaced import FormerLinks
from lexweave.store.runs import Run

_PROPAGATION = ("propagates_from", "threshold")
_CREATION = ("creates_concepts", "is_planned")
_NO_ROLE = Alignment("", creates_concepts=False)


class Standing(NamedTuple):
    version: Version
    since: int
    """The number of the run that first gave this text."""


def replayed_texts(
    versions: Sequence[Version], runs: Sequence[Run], displacing: set[tuple[str, str]]
) -> dict[str, Standing]:
    """By language. Of one run's versions of a language, the first has its place.

    `displacing` gains each run with the languages whose text it replaces or retires.
    """
    by_run: dict[str, list[Version]] = {}
    for version in versions:
        by_run.setdefault(version.run, []).append(version)
    found: dict[str, Standing] = {}
    for run in runs:
        before, found = found, _after_withdrawal(found, run)
        for version in reversed(_given(run, by_run.get(run.id, ()), before, versions)):
            old, held = before.get(version.lang), found.get(version.lang)
            files = tuple(sorted({*version.files, *(held.version.files if held else ())}))
            since = old.since if old and old.version.content == version.content else run.number
            found[version.lang] = Standing(version._replace(files=files), since)
        displacing.update(
            (run.id, lang) for lang in before if lang not in found or found[lang].since == run.number
        )
    return found if not all(each.version.is_borrowed for each in found.values()) else {}


def _after_withdrawal(sides: Mapping[str, Standing], run: Run) -> dict[str, Standing]:
    left = {}
    for lang, (version, since) in sides.items():
        files = tuple(each for each in version.files if version.is_borrowed or each not in run.released)
        if files and not (run.command == "remove" and run.settings["lang"] == lang):
            left[lang] = Standing(version._replace(files=files), since)
    return left


def _given(
    run: Run, own: Sequence[Version], standing: Mapping[str, Standing], versions: Sequence[Version]
) -> list[Version]:
    """The run's versions, each with just those of its files that the run gave."""
    if run.files:
        given = (each._replace(files=tuple(set(each.files) & set(run.files))) for each in own)
        return [each for each in given if each.files]
    # An earlier release did not note that a run gave again what was stored, such as a catalogue's original.
    had = {*standing, *(each.lang for each in own)}
    again = (each for each in versions if own and each.lang in run.inputs and each.lang not in had)
    return [*own, *(each._replace(run=run.id) for each in again)]


def replayed_links(
    versions: Sequence[FormerLinks], runs: Mapping[str, Run]
) -> tuple[Alignment, PairRevision] | None:
    """Of versions that fit the trees. Of one run's, the first counts."""
    by_author = {each.author: each for each in reversed(versions) if each.author in runs}
    found = None
    for run in sorted(map(runs.__getitem__, by_author), key=lambda each: each.number):
        alignment, revision = by_author[run.id].unpacked()
        earlier = found[0] if found else _NO_ROLE
        # A run changes one half of the links' part in making concepts, and inherits the other.
        inherited = _CREATION if run.command == "propagate" else _PROPAGATION
        role = {name: getattr(alignment, name) for name in (*_CREATION, *_PROPAGATION)}
        role |= {name: getattr(earlier, name) for name in inherited if run.has_journal}
        if alignment.run not in runs and found:
            alignment, revision = found[0]._replace(adapted_by=run.id), found[1]
        elif alignment.run not in runs:
            alignment = alignment._replace(run=run.id, adapted_by="")
        found = alignment._replace(**role), revision
    return found
