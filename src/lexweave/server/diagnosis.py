"""Finds in Neo4j's output the one line that says why it failed."""

import re
import shutil
from pathlib import Path

from lexweave.server.folder import StoreFolder

_TAIL_BYTES = 200_000
_JAVA_CLASS = r"(?:[\w$]+\.)+[\w$]+(?:Exception|Error): "
DISK_FULL = "the disk is full"
_NEARLY_NO_BYTES = 1 << 20
_REMEDIES = {
    "java.lang.OutOfMemoryError": "the heap is exhausted; set LEXWEAVE_HEAP to a larger size, such as 4g",
    "No space left on device": DISK_FULL,
    "Disk quota exceeded": DISK_FULL,
    "not enough space on the disk": DISK_FULL,
    "Invalid memory configuration": (
        "LEXWEAVE_HEAP and LEXWEAVE_PAGE_CACHE together exceed this machine's memory"
    ),
}


def tail(path: Path) -> str:
    try:
        with path.open("rb") as file:
            file.seek(max(0, path.stat().st_size - _TAIL_BYTES))
            return file.read().decode(errors="replace")
    except FileNotFoundError:
        return ""


def has_panicked(folder: StoreFolder) -> bool:
    """After a failed write, Neo4j refuses every transaction until it is restarted."""
    return folder.panic_note.exists() or "critical error, and needs to be restarted" in tail(folder.debug_log)


def is_disk_full(folder: StoreFolder) -> bool:
    return shutil.disk_usage(folder.path).free < _NEARLY_NO_BYTES


def shortage(folder: StoreFolder) -> str | None:
    """What the server has run out of since it started, if anything."""
    # On a full disk, the logs may have had no room to say so.
    if is_disk_full(folder):
        return DISK_FULL
    return _known_cause(tail(folder.log) + tail(folder.debug_log))


def _known_cause(output: str) -> str | None:
    return next((remedy for sign, remedy in _REMEDIES.items() if sign in output), None)


def cause(output: str) -> str:
    if known := _known_cause(output):
        return known
    for pattern in (r"^Caused by: (.+)", r"^\S+ \S+ ERROR +(.+)", r"^(\S.*)"):
        if lines := re.findall(pattern, output, re.MULTILINE):
            return re.sub(_JAVA_CLASS, "", lines[-1]).strip().rstrip(".")
    return "it ended without a word"
