"""Tells alignments that an earlier version made from those that were made with other settings."""

import json
import logging
import shlex
from collections.abc import Iterable, Mapping

from lexweave.align.learned.aligner import DEFAULT_ENCODER, FIRST_DEFAULT_ENCODER
from lexweave.align.learned.modelfile import SHIPPED_CHECKSUMS
from lexweave.concepts.identity import digest
from lexweave.errors import advise
from lexweave.store.runs import Run

logger = logging.getLogger(__name__)


def signature_of(settings: Mapping[str, object]) -> str:
    return digest(json.dumps(settings, sort_keys=True))


def outdated_signatures(settings: Mapping[str, object], runs: Iterable[Run]) -> list[str]:
    """What the same request gave in earlier runs, under another shipped model or other rules for concepts."""
    earlier = ({name: run.settings[name] for name in settings if name in run.settings} for run in runs)
    alike = {signature_of(old) for old in earlier if chosen_settings(old) == chosen_settings(settings)}
    return sorted(alike - {signature_of(settings)})


def chosen_settings(settings: Mapping[str, object]) -> dict[str, object]:
    """The settings that come from the user, and not with the version."""
    chosen = {name: value for name, value in settings.items() if name != "rules"}
    if chosen.get("model") in SHIPPED_CHECKSUMS:
        del chosen["model"]
        if chosen.get("encoder") == FIRST_DEFAULT_ENCODER:
            chosen["encoder"] = DEFAULT_ENCODER
    return chosen


def tell_of_newer_model(run: Run, source: str, target: str, segments: int) -> None:
    if run.command == "extract":
        outcome = "it is applied now, and verdicts and corrections stay"
    elif run.command == "propagate":
        outcome = f"their links and ids stay; to apply it, give {advise('--again', 'again=True')}"
    else:
        command = f"lexweave extract {shlex.quote(run.corpus)} {source} {target}"
        call = f"store.extract({run.corpus!r}, {source!r}, {target!r})"
        outcome = f"their links and ids stay; to apply it, run {advise(command, call)}"
    where = f"{segments:,} segment{'s' * (segments > 1)} of {run.corpus} ({source}, {target})"
    logger.warning("a newer model exists for the links and concepts of %s: %s", where, outcome)
