"""The examples in the public docstrings run, each in an empty folder and with the sample in the store."""

import doctest
import inspect
import re
from pathlib import Path
from typing import Protocol

import pytest
from conftest import EMPTY_THE_STORE

import lexweave


def documented():
    """Each public function and class, and their methods; of a mere value, those that have an example."""
    for name in lexweave.__all__:
        public = getattr(lexweave, name)
        if inspect.isfunction(public) or inspect.isclass(public):
            yield name, public
        if inspect.isclass(public) and Protocol not in public.__bases__:
            is_value = bool(inspect.get_annotations(public))
            for member, method in inspect.getmembers(public, inspect.isfunction):
                if not member.startswith("_") and (not is_value or ">>>" in (method.__doc__ or "")):
                    yield f"{name}.{member}", method


EXAMPLES = {name: item.__doc__ for name, item in documented() if ">>>" in (item.__doc__ or "")}


@pytest.fixture(scope="module")
def build_demo(shared_store):
    def build():
        shared_store.cypher(EMPTY_THE_STORE, write=True)
        shared_store.build("demo", lexweave.sample(), jobs=1)

    build()
    return build


@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.slow
def test_the_example_runs(name, shared_store, build_demo, tmp_path_factory, monkeypatch):
    def failures():
        monkeypatch.chdir(tmp_path_factory.mktemp("example"))
        names = {"lexweave": lexweave, "store": shared_store, "data": lexweave.sample()["en"].parent}
        names["Path"] = Path
        example = doctest.DocTestParser().get_doctest(EXAMPLES[name], names, name, None, 0)
        report = []
        runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
        runner.run(example, out=report.append)
        return "".join(report)

    # Building takes seconds, and few examples mind what earlier ones did to the store.
    if failures():
        build_demo()
        assert failures() == ""


def test_every_function_and_method_has_an_example_and_gives_its_arguments():
    lacking = []
    for name, item in documented():
        if inspect.isfunction(item):
            # A class may describe the keywords that all its methods take.
            shared = [
                "self",
                *re.findall(r"`(\w+)`", getattr(lexweave, name.partition(".")[0]).__doc__ or ""),
            ]
            arguments = [
                each for each in inspect.signature(item).parameters if "." not in name or each not in shared
            ]
            parts = [">>>", *(f"{argument}: " for argument in arguments)]
            lacking += [f"{name} {part}" for part in parts if part not in (item.__doc__ or "")]
    assert not lacking, ", ".join(lacking)
