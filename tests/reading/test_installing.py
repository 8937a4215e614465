"""No test reaches a network: downloads go to a mirror on loopback, and into an environment of their own."""

import json
import logging
import os
import site
import subprocess
import sys
import threading
import venv
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path
from zipfile import ZipFile

import pytest

import lexweave
from lexweave.errors import LexweaveError
from lexweave.reading.parsers import installing
from lexweave.reading.parsers.choosing import choose_parser
from lexweave.reading.parsers.installing import install_parsers, installed_models, offered_model

NAME = "lt_core_news_md"
LOADER = """
def load(**_):
    import spacy
    nlp = spacy.blank("lt")
    nlp.add_pipe("parser").add_label("dep")
    nlp.initialize()
    return nlp
"""


@pytest.fixture(autouse=True)
def mirror(monkeypatch, caplog, tmp_path):
    """The folder that it serves."""
    caplog.set_level(logging.INFO, "lexweave")
    if any(model.lang == "lt" for model in installed_models()):
        pytest.skip("these tests need a machine with no Lithuanian parser")
    with HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        monkeypatch.setenv("LEXWEAVE_SPACY_MODELS", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.delenv("PIP_FIND_LINKS", raising=False)
        monkeypatch.setenv("PIP_NO_INDEX", "1")
        yield tmp_path
        server.shutdown()


def publish(mirror, loader):
    meta = {"lang": "lt", "name": NAME[3:], "version": "3.8.0", "pipeline": ["parser"]}
    (folder := mirror / f"{NAME}-3.8.0").mkdir()
    with ZipFile(folder / f"{folder.name}-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{NAME}/__init__.py", loader)
        wheel.writestr(f"{NAME}/meta.json", json.dumps(meta))
        for file, text in {
            "METADATA": f"Metadata-Version: 2.1\nName: {NAME}\nVersion: 3.8.0\n",
            "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
            "entry_points.txt": f"[spacy_models]\n{NAME} = {NAME}\n",
            "RECORD": "",
        }.items():
            wheel.writestr(f"{folder.name}.dist-info/{file}", text)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs symbolic links")
@pytest.mark.parametrize(
    "loader", [LOADER, "def load(**_): raise OSError('no weights')"], ids=["sound", "bad"]
)
def test_with_no_pip_a_model_goes_into_our_environment_and_is_tried(mirror, tmp_path, loader):
    publish(mirror, loader)
    for folder in ("tool", ".venv"):
        venv.create(tmp_path / folder)
    (packages,) = tmp_path.glob("tool/lib/*/site-packages")
    for package in Path(site.getsitepackages()[0]).iterdir():
        if not package.name.startswith(("pip", "setuptools", "pkg_resources", "_distutils", "distutils")):
            (packages / package.name).symlink_to(package)
    ended = subprocess.run(
        [tmp_path / "tool/bin/python", "-m", "lexweave", "parsers", "install", "lt-LT", "--json"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(Path(lexweave.__file__).parents[1])},
        capture_output=True,
        text=True,
    )
    assert list(tmp_path.glob(f"*/lib/*/site-packages/{NAME}")) == [packages / NAME], ended.stderr
    if loader == LOADER:
        assert json.loads(ended.stdout)["version"] == "3.8.0"
    else:
        assert ended.returncode == 1
        assert "does not load" in ended.stderr and "no weights" in ended.stderr


def test_a_failed_download_tells_size_licence_cause_and_other_ways(caplog):
    with pytest.raises(
        LexweaveError, match=r"(?s)downloaded: HTTP status 404.*conda-forge spacy-model-lt_core"
    ):
        install_parsers(["lt"])
    assert "40 MB; its licence is CC BY-SA 4.0" in caplog.text


def test_a_missing_library_is_installed_first(monkeypatch):
    monkeypatch.setattr(installing, "find_spec", lambda name: name == "pip")
    monkeypatch.setitem(installing._LIBRARIES, "spacy", ("spacy==0",))
    with pytest.raises(LexweaveError, match=r"spacy could not be installed .*spacy==0.*lexweave\[spacy\]"):
        install_parsers(["lt"])


def test_nothing_is_downloaded_unless_every_language_can_be_served(caplog):
    with pytest.raises(LexweaveError, match=r"no pipeline for tlh.*stanza"):
        install_parsers(["lt", "tlh"])
    assert not caplog.records


@pytest.fixture
def stanza_release(write, monkeypatch, tmp_path):
    """Sets the release of a stand-in for Stanza, which has whole models for North Sami in release 1."""
    monkeypatch.delenv("STANZA_RESOURCES_DIR", raising=False)
    monkeypatch.setattr("lexweave.reading.parsers.stanza.user_cache_dir", lambda *names: tmp_path / names[2])
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.delitem(sys.modules, "stanza", raising=False)
    write("site/stanza/__init__.py", "")
    monkeypatch.syspath_prepend(tmp_path / "site")
    models = {
        "packages": {"default": {"tokenize": "a", "lemma": "identity", "depparse": "a", "ner": "a"}},
        "depparse": {"a": {"dependencies": [{"model": "pretrain", "package": "b"}]}},
    }
    write("1/resources/resources.json", json.dumps({"url": "", "se": {"alias": "sme"}, "sme": models}))
    for file in ("tokenize/a", "depparse/a", "pretrain/b"):
        write(f"1/resources/sme/{file}.pt", "")

    def release(number):
        write("site/stanza/_version.py", f'__version__ = __resources_version__ = "{number}"')

    release(1)
    return release


def test_stanzas_models_are_found_under_an_alias(stanza_release):
    assert choose_parser("se").name.startswith("stanza:sme 1 ")
    assert [(model.lang, model.version) for model in install_parsers(["se"], parser="stanza")] == [
        ("se", "1")
    ]


def test_an_interrupted_download_is_not_installed(stanza_release, tmp_path):
    (tmp_path / "1/resources/sme/pretrain/b.pt").unlink()
    assert "stanza" not in [model.parser for model in installed_models()]
    with pytest.raises(LexweaveError, match=r"models for se .* are incomplete: .*install_parsers"):
        choose_parser("se")


def test_an_upgrade_of_stanza_does_not_take_the_parser_away_in_silence(stanza_release):
    stanza_release(2)
    with pytest.raises(LexweaveError, match=r"models for se .* are for another release"):
        choose_parser("se")


def test_stanzas_size_counts_pytorch_where_that_is_missing(monkeypatch):
    monkeypatch.setattr(installing, "find_spec", lambda name: None)
    assert "PyTorch" in offered_model("se", "stanza").size
