"""Runs a program, and measures its time and memory."""

import compileall
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

import lexweave

_PROGRAMS = Path(sys.executable).parent
_SAMPLE_SECONDS = 0.2

# pip compiles what it installs, but not a checkout. Where Python may not save its bytecode either, each
# timed process would compile all of lexweave anew.
compileall.compile_dir(Path(lexweave.__file__).parent, quiet=1)


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of the process and its workers together."""


def seconds(program: str, *arguments: object) -> float:
    start = time.perf_counter()
    _check(_start(program, arguments))
    return time.perf_counter() - start


def cost(program: str, *arguments: object) -> Cost:
    start, peak = time.perf_counter(), 0
    process = _start(program, arguments)
    while process.poll() is None:
        with suppress(psutil.Error, subprocess.TimeoutExpired):
            root = psutil.Process(process.pid)
            peak = max(peak, sum(each.memory_info().rss for each in (root, *root.children(recursive=True))))
            process.communicate(timeout=_SAMPLE_SECONDS)
    _check(process)
    return Cost(time.perf_counter() - start, peak / 1e6)


def _start(program: str, arguments: tuple[object, ...]) -> "subprocess.Popen[str]":
    command = [str(_PROGRAMS / program), *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)


def _check(process: "subprocess.Popen[str]") -> None:
    _, messages = process.communicate()
    if process.returncode:
        sys.exit(f"{process.args!r} failed:\n{messages}")
