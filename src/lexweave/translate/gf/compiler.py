"""Runs the user's `gf`."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from lexweave.errors import LexweaveError

_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_MISSING_MODULE = re.compile(r"(?:File|Unable to find:?)\s+(\w+)\.gfo?\b")
_VERB = re.compile(r"^('?(\w+)_V'?) : V\b", re.MULTILINE)
_LINES_OF_ERROR = 15


def has_gf() -> bool:
    return shutil.which("gf") is not None


def require_gf() -> None:
    if not has_gf():
        raise LexweaveError(
            "no `gf` on PATH; install the Grammatical Framework compiler and its Resource Grammar Library "
            "from grammaticalframework.org, or use the default engine"
        )


def installation() -> str:
    """What tells one compiler and library from another."""
    return _run(["--version"], Path()).stdout + os.environ.get("GF_LIB_PATH", "")


def compile_grammar(folder: Path, modules: Sequence[str], probabilities: str) -> None:
    """Leaves the PGF file, named after the abstract syntax, in the folder."""
    result = _run(["--make", f"--probs={probabilities}", *(f"{name}.gf" for name in modules)], folder)
    if result.returncode == 0:
        return
    output = _COLOUR.sub("", result.stdout).strip()
    if missing := _MISSING_MODULE.search(output):
        raise LexweaveError(
            f"gf cannot find {missing[1]}, a module of the Resource Grammar Library; install the library, "
            "and set GF_LIB_PATH to the folder that holds its `alltenses`"
        )
    ending = "\n".join(output.splitlines()[-_LINES_OF_ERROR:])
    raise LexweaveError(f"gf could not compile the grammar (exit status {result.returncode}):\n{ending}")


def vocabulary(grammar: Path, concrete: str) -> set[str]:
    """The tokens of one language in a PGF file. Unlike pgf's lexicon, it has those that only rules spell."""
    return set(
        _run(
            ["--run", grammar.name], grammar.parent, f"print_grammar -words -lang={concrete}\n"
        ).stdout.split()
    )


def irregular_verbs(code: str) -> dict[str, str]:
    """The names in the installed library's module of irregular verbs, by infinitive; none without one."""
    if not has_gf():
        return {}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Present.gf").write_text(
            f"resource Present = open Irreg{code} in {{}}", encoding="utf-8"
        )
        Path(folder, "Verbs.gf").write_text(f"abstract Verbs = Irreg{code}Abs", encoding="utf-8")
        if _run(["--batch", "--no-pmcfg", "Present.gf"], Path(folder)).returncode:
            return {}
        listing = _run(["--run", "Verbs.gf"], Path(folder), "print_grammar -funs\n").stdout
    return {infinitive: name for name, infinitive in _VERB.findall(listing)}


def _run(arguments: Sequence[str], folder: Path, commands: str = "") -> subprocess.CompletedProcess[str]:
    # gf writes in the locale's encoding, and would take a relative library path from the wrong folder.
    environment = os.environ | {"LC_ALL": "C.UTF-8"}
    if library := environment.get("GF_LIB_PATH"):
        environment["GF_LIB_PATH"] = os.pathsep.join(map(os.path.abspath, library.split(os.pathsep)))
    return subprocess.run(
        [os.path.abspath(shutil.which("gf") or "gf"), "--quiet", *arguments],
        cwd=folder,
        env=environment,
        input=commands,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
