"""The names of the package, as programs and type checkers meet them."""

import ast
import pickle
import re
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest

import lexweave

PACKAGE = Path(lexweave.__file__).parent


def run(code, stdin=b""):
    return subprocess.run([sys.executable, "-c", code], input=stdin, capture_output=True, check=True).stdout


@pytest.mark.parametrize(
    "imports",
    [
        "import lexweave.align.model; from lexweave import align",
        "from lexweave import align; import lexweave.align.catena",
        "from lexweave.align import pharaoh; import lexweave; from lexweave import align",
    ],
)
def test_align_is_the_function_whatever_is_imported_first(imports):
    assert run(f"{imports}; print(lexweave.align is align, type(align).__name__)").split() == [
        b"True",
        b"function",
    ]


def test_align_goes_to_another_process():
    code = "import pickle, sys, lexweave; print(pickle.load(sys.stdin.buffer) is lexweave.align)"
    assert run(code, pickle.dumps(lexweave.align)).strip() == b"True"


def test_importing_the_package_imports_none_of_it():
    assert run("import lexweave, sys; print(*(m for m in sys.modules if 'lexweave.' in m))").split() == []


def test_every_public_name_is_there():
    assert [name for name in lexweave.__all__ if not hasattr(lexweave, name)] == []
    assert (PACKAGE / "py.typed").exists()


def test_what_is_imported_is_declared():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    extras = {name: found for name, found in project["optional-dependencies"].items() if name != "dev"}
    requirements = [*project["dependencies"], *(each for found in extras.values() for each in found)]
    declared = {plain(re.match(r"[\w.-]+", each)[0]) for each in requirements}
    nodes = [node for path in PACKAGE.rglob("*.py") for node in ast.walk(ast.parse(path.read_bytes()))]
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    imported |= {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    homes = packages_distributions()
    others = {name.partition(".")[0] for name in imported} - {"lexweave", *sys.stdlib_module_names}
    assert [
        name for name in others if not declared & set(map(plain, homes.get(name, [name]))) and name in homes
    ] == []


def plain(name):
    return re.sub(r"[-_.]+", "-", name).lower()
