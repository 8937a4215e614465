"""No test reaches a network: downloads go to a local proxy that refuses, or to a stand-in downloader."""

import logging
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from lexweave.errors import LexweaveError
from lexweave.reading.parsers import installing
from lexweave.reading.parsers.choosing import choose_parser
from lexweave.reading.parsers.installing import available_models, install_parsers, installed_models

DOWNLOADER = """
import json, pathlib, sys
site, name = pathlib.Path(__file__).parents[2] / "site", sys.argv[2]
meta = {"lang": name[:2], "name": name[3:], "version": "3.8.0", "pipeline": ["parser"], "license": "CC"}
for path, text in {
    f"{name}/__init__.py": "",
    f"{name}/meta.json": json.dumps(meta),
    f"{name}-3.8.0.dist-info/METADATA": f"Name: {name}",
    f"{name}-3.8.0.dist-info/entry_points.txt": f"[spacy_models]\\n{name} = {name}",
}.items():
    (site / path).parent.mkdir(exist_ok=True)
    (site / path).write_text(text)
"""


@pytest.fixture(autouse=True)
def no_network(monkeypatch, caplog):
    caplog.set_level(logging.INFO, "lexweave")
    if any(model.lang == "lt" for model in installed_models()):
        pytest.skip("these tests need a machine with no Lithuanian parser")
    with HTTPServer(("127.0.0.1", 0), BaseHTTPRequestHandler) as proxy:
        threading.Thread(target=proxy.serve_forever, args=[0.01]).start()
        for name in ("https_proxy", "HTTPS_PROXY"):
            monkeypatch.setenv(name, f"http://127.0.0.1:{proxy.server_port}")
        for name in ("no_proxy", "NO_PROXY", "PIP_FIND_LINKS"):
            monkeypatch.delenv(name, raising=False)
        monkeypatch.setenv("PIP_NO_INDEX", "1")
        yield
        proxy.shutdown()


def test_an_installed_model_is_listed_and_chosen(write, monkeypatch, tmp_path, caplog):
    write("downloader/spacy/__init__.py", "")
    write("downloader/spacy/__main__.py", DOWNLOADER)
    (tmp_path / "site").mkdir()
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "downloader"))
    monkeypatch.syspath_prepend(tmp_path / "site")
    assert "lt" in [model.lang for model in available_models()]
    (model,) = install_parsers(["lt-LT"])
    assert (model.parser, model.version) == ("spacy:lt_core_news_md", "3.8.0")
    assert "lt" not in [model.lang for model in available_models()]
    assert choose_parser("lt").name.startswith("spacy:lt_core_news_md 3.8.0")
    assert install_parsers(["lt"]) == [model]
    assert caplog.text.count("is 40 MB") == 1


def test_a_failed_download_tells_size_licence_cause_and_other_ways(caplog):
    with pytest.raises(
        LexweaveError, match=r"(?s)not be downloaded: .*Proxy.*conda-forge spacy-model-lt_core"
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
