"""Does again what later runs did to some segments, once an earlier run has been taken back."""

import logging
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields
from functools import partial

from lexweave.align.methods import METHODS, load_aligner
from lexweave.extract.finder import Finder
from lexweave.lexicon.building.aligning import Method, Request, align_pair, has_work
from lexweave.lexicon.building.jobs import asked_for, drop_needless, planned, propagating
from lexweave.lexicon.building.outdated import chosen_settings
from lexweave.lexicon.history.unlearning import mark_relearned
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.workers import Workers
from lexweave.store.graph import Graph
from lexweave.store.runs import Run
from lexweave.store.segments import Shape, shapes

logger = logging.getLogger(__name__)

_OWN_SETTINGS = ("replace", "withdraw", "languages", "again", "from", "to", "threshold")
"""Those of a run that are not its method's."""


def redo(
    graph: Graph,
    recorder: RunRecorder,
    runs: Sequence[Run],
    after: int,
    since: Mapping[str, Mapping[str, int]],
    *,
    afresh: bool,
) -> list[str]:
    """Gives the ids of the runs whose method is not at hand.

    `runs` are those that count, of which those `after` that number are redone. `since` has, by segment
    key and language, the number of the run that brought the text. `afresh` is for a whole corpus: links
    that were made in other company are then made anew too.
    """
    left, languages = [], list[str]()
    for run in runs:
        if run.command in ("build", "import"):
            languages = list(dict.fromkeys([*languages, *run.inputs]))
        elif run.command == "remove":
            languages = [lang for lang in languages if lang != run.settings["lang"]]
        if run.number <= after or run.command not in ("build", "extract", "propagate"):
            continue
        found = list(_as_it_saw(shapes(graph, run.corpus), run, since))
        settings = {name: value for name, value in run.settings.items() if name not in _OWN_SETTINGS}
        requests = [
            each._replace(author=run, follows_feedback=False) for each in _requests(run, languages, found)
        ]
        if method := _method(settings):
            for request in requests:
                align_pair(graph, recorder, method, request._replace(afresh=afresh), found)
            if afresh:
                graph.write(partial(mark_relearned, run.id))
        elif any(has_work(graph, recorder, settings, request, found) for request in requests):
            logger.warning(
                "run %s (%s %s) had your own aligner, model or criteria; give that command again to finish",
                *(run.id, run.command, run.corpus),
            )
            left.append(run.id)
        if run.command == "build":
            drop_needless(graph, recorder, languages, found)
    return left


def _as_it_saw(found: Sequence[Shape], run: Run, since: Mapping[str, Mapping[str, int]]) -> Iterator[Shape]:
    """Without the texts that came later."""
    for shape in found:
        groups = defaultdict(list)
        for position, key in shape.segments:
            if own := since.get(key):
                groups[tuple(lang for lang in shape.languages if own[lang] <= run.number)].append(
                    (position, key)
                )
        for langs, segments in groups.items():
            alignments = {pair: each for pair, each in shape.alignments.items() if set(pair) <= set(langs)}
            yield from [Shape(langs, alignments, segments)] * (len(langs) > 1)


def _requests(run: Run, languages: Sequence[str], found: Sequence[Shape]) -> Iterator[Request]:
    own = run.settings
    if run.command == "build":
        yield from planned(own["method"], languages, run.inputs, found)
    elif run.command == "extract":
        yield asked_for(*own["languages"], again=own["again"])
    else:
        aligned = {lang for shape in found for pair in shape.alignments for lang in pair}
        yield from propagating(own["from"], own["to"], aligned, own["threshold"], again=own["again"])


def _method(settings: Mapping[str, object]) -> Method | None:
    """None unless all that it needs comes with lexweave."""
    name, encoder = str(settings["method"]), settings.get("encoder")
    if name not in METHODS:
        return None
    finder = {
        each.name: settings[each.name] for each in fields(Finder) if each.name in settings.keys() - {"rules"}
    }
    method = Method(load_aligner(name, neural=str(encoder) if encoder else None), Finder(**finder), Workers())  # type: ignore[arg-type]
    return method if chosen_settings(method.settings) == chosen_settings(settings) else None
