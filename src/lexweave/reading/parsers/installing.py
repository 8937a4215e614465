"""Which parsers are installed, which can be had, and getting one into lexweave's own environment."""

import importlib
import logging
import os
import re
import runpy
import shutil
import subprocess
import sys
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from lexweave.errors import InputError, LexweaveError, choices
from lexweave.lang.codes import language_code
from lexweave.progress import progress
from lexweave.reading.parsers.choosing import PARSERS
from lexweave.reading.parsers.interface import MissingParserError, ParserModel, how_to_install
from lexweave.reading.parsers.spacy import spacy_code
from lexweave.reading.parsers.stanza import PROCESSORS, stanza_code

logger = logging.getLogger(__name__)

# The megabytes and licences of spaCy 3.8's medium pipelines, from their published metadata.
_SPACY_PIPELINES = {
    "ca_core_news_md": (46, "GNU GPL 3.0"),
    "da_core_news_md": (40, "CC BY-SA 4.0"),
    "de_core_news_md": (42, "MIT"),
    "el_core_news_md": (40, "CC BY-NC-SA 3.0"),
    "en_core_web_md": (31, "MIT"),
    "es_core_news_md": (40, "GNU GPL 3.0"),
    "fi_core_news_md": (65, "CC BY-SA 4.0"),
    "fr_core_news_md": (43, "LGPL-LR"),
    "hr_core_news_md": (64, "CC BY-SA 4.0"),
    "it_core_news_md": (40, "CC BY-NC-SA 3.0"),
    "ja_core_news_md": (40, "CC BY-SA 4.0"),
    "ko_core_news_md": (65, "CC BY-SA 4.0"),
    "lt_core_news_md": (40, "CC BY-SA 4.0"),
    "mk_core_news_md": (42, "CC BY-SA 4.0"),
    "nb_core_news_md": (40, "MIT"),
    "nl_core_news_md": (40, "CC BY-SA 4.0"),
    "pl_core_news_md": (47, "GNU GPL 3.0"),
    "pt_core_news_md": (40, "CC BY-SA 4.0"),
    "ro_core_news_md": (40, "CC BY-SA 4.0"),
    "ru_core_news_md": (39, "MIT"),
    "sl_core_news_md": (64, "CC BY-SA 4.0"),
    "sv_core_news_md": (63, "CC BY-SA 4.0"),
    "uk_core_news_md": (65, "MIT"),
    "zh_core_web_md": (74, "MIT"),
}
_LIBRARIES = {"spacy": ("spacy>=3.8,<3.9", "click>=8"), "stanza": ("stanza>=1.8",)}
_SPACY_VERSION = "3.8.0"
# Left alone, Stanza saves an error page as a model, and then complains of its checksum.
_STANZA_DOWNLOAD = """
import stanza, sys
from stanza.resources import common
get = common.download_file
common.download_file = lambda url, path, proxies, *_, **__: get(url, path, proxies, True)
stanza.download(sys.argv[1], processors=sys.argv[2])
"""
_TRIAL = """
import sys
from lexweave.reading.parsers.choosing import choose_parser
list(choose_parser(*sys.argv[1:]).parse(["a b"]))
"""
# Without -P, a module in the working folder would be run in place of ours.
_PYTHON = (sys.executable, "-P")
_STEP = re.compile(r"(Downloading \S+ \(|Installing collected|Installed [0-9])")
_TIMEOUT_SECONDS = 30


def parsers() -> list[ParserModel]:
    """The trained models that are installed, then those that `install_parsers` can get for other languages.

    A model that is not installed has no `version`.

    >>> "sv" in {model.lang for model in lexweave.parsers()}
    True
    """
    return [*installed_models(), *available_models()]


def installed_models() -> list[ParserModel]:
    """By language. A language's first is the one that it gets."""
    models = [model for kind in PARSERS.values() if kind.installed for model in kind.installed()]
    return sorted(models, key=lambda model: model.lang)


def available_models() -> list[ParserModel]:
    """spaCy's pipelines for the languages that have no parser yet."""
    served = {model.lang for model in installed_models()}
    return [offered_model(name[:2]) for name in _SPACY_PIPELINES if name[:2] not in served]


def offered_model(lang: str, parser: str | None = None) -> ParserModel:
    """What `install_parsers` would download: spaCy's pipeline, unless `parser` is `stanza`."""
    if parser == "stanza":
        licence = "that of its UD treebank, which may forbid commercial use"
        torch = "" if find_spec("torch") else ", and up to several GB for PyTorch"
        return ParserModel(lang, "stanza", None, f"some hundreds of MB{torch}", licence)
    if parser not in (None, "spacy"):
        raise InputError(f'"{parser}" has no downloader; those that have one are: {choices(_LIBRARIES)}')
    for name, (megabytes, licence) in _SPACY_PIPELINES.items():
        if name[:2] == spacy_code(lang):
            return ParserModel(name[:2], f"spacy:{name}", None, f"{megabytes} MB", licence)
    raise MissingParserError(
        f"spaCy has no pipeline for {lang}. Stanza may have one: {how_to_install(lang, 'stanza')}."
        " A UDPipe model serves too, and the language also works with no parser"
    )


def install_parsers(langs: Iterable[str], *, parser: str | None = None) -> list[ParserModel]:
    """Downloads a model for each language that has none, and gives the model that each now gets.

    Sizes and licences are logged first, and each new model is tried on a text.

    Args:
        langs: Their codes.
        parser: `spacy`, which is the default, or `stanza`.

    >>> lexweave.install_parsers(["en", "fr"])  # doctest: +SKIP
    """
    langs = list(map(language_code, [langs] if isinstance(langs, str) else langs))
    lacking = [offered_model(lang, parser) for lang in langs if not _installed_for(lang, parser)]
    lacking = list(dict.fromkeys(lacking))
    for model in lacking:
        logger.info("%s: %s is %s; its licence is %s", model.lang, model.parser, model.size, model.licence)
    for model in lacking:
        _install(model)
    return [model for lang in langs for model in _installed_for(lang, parser)[:1]]


def _installed_for(lang: str, parser: str | None) -> list[ParserModel]:
    return [
        model
        for model in installed_models()
        if model.parser.startswith(parser or "")
        and (
            stanza_code(model.lang) == stanza_code(lang)
            if model.parser == "stanza"
            else model.lang == spacy_code(lang)
        )
    ]


def _install(model: ParserModel) -> None:
    library = model.parser.partition(":")[0]
    is_there = find_spec(library) and (library != "spacy" or find_spec("click"))
    if not is_there and (reason := _install_packages(library, *_LIBRARIES[library])):
        raise LexweaveError(f"{library} could not be installed ({reason}): pip install 'lexweave[{library}]'")
    if not _installed_for(model.lang, library):
        _download(model)
    if reason := _failure(f"trying {model.parser}", *_PYTHON, "-c", _TRIAL, model.lang, library):
        raise LexweaveError(f"{model.parser} was downloaded, but does not load: {reason}")


def _download(model: ParserModel) -> None:
    if name := model.parser.partition(":")[2]:
        with TemporaryDirectory() as folder:
            wheel = Path(folder, f"{name}-{_SPACY_VERSION}-py3-none-any.whl")
            reason = _fetch_pipeline(name, wheel) or _install_packages(name, str(wheel))
        other_ways = (
            f"conda install -c conda-forge spacy-model-{name}; or download it elsewhere from"
            f" https://spacy.io/models/{model.lang}, and pip install the file"
        )
    else:
        script = ("-c", _STANZA_DOWNLOAD, stanza_code(model.lang), PROCESSORS)
        reason = _failure(f"fetching Stanza's models for {model.lang}", *_PYTHON, *script)
        other_ways = "copy Stanza's folder of models from another machine, and set STANZA_RESOURCES_DIR to it"
    if reason:
        raise LexweaveError(f"{model.parser} could not be downloaded: {reason}\nOther ways: {other_ways}")


def _fetch_pipeline(name: str, wheel: Path) -> str | None:
    """Gives the cause if it fails. With no pip, spaCy's own downloader installs into any `.venv` it finds."""
    import requests

    spec = find_spec("spacy")
    about = Path((spec and spec.origin) or "").with_name("about.py")
    source = os.environ.get("LEXWEAVE_SPACY_MODELS") or runpy.run_path(str(about))["__download_url__"]
    url = f"{source.rstrip('/')}/{name}-{_SPACY_VERSION}/{wheel.name}"
    try:
        with requests.get(url, stream=True, timeout=_TIMEOUT_SECONDS) as response:
            if not response.ok:
                return f"HTTP status {response.status_code} ({response.reason})"
            size = int(response.headers.get("Content-Length", 0)) or None
            with wheel.open("wb") as file, progress(f"fetching {name}", size) as advance:
                for chunk in response.iter_content(1 << 16):
                    advance(file.write(chunk))
    except requests.RequestException as error:
        # Its text may quote the mirror's URL, password and all.
        return f"the connection failed ({type(error).__name__})"
    return None


def _install_packages(title: str, *packages: str) -> str | None:
    """Gives the cause if it fails. An environment that uv made has no pip."""
    label = f"installing {title}"
    logger.info("%s into %s", label, sys.prefix)
    if not find_spec("pip"):
        if uv := shutil.which("uv"):
            return _failure(label, uv, "pip", "install", "--python", sys.executable, *packages)
        if reason := _failure("installing pip", *_PYTHON, "-m", "ensurepip"):
            return f"there is neither pip nor uv, and ensurepip failed: {reason}"
    return _failure(label, *_PYTHON, "-m", "pip", "install", *packages)


def _failure(label: str, *command: str) -> str | None:
    """Runs a command. If it fails, gives the last line of its output, which has the cause."""
    last = ""
    with (
        subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
        ) as process,
        progress(label, None),
    ):
        for line in map(str.strip, process.stdout or ()):
            last = line if line and "[notice]" not in line else last
            if _STEP.match(line):
                logger.info("%s", line[:200])
    importlib.invalidate_caches()
    return (last[:300] or f"status {process.returncode}") if process.returncode else None
