"""Which parsers are installed, which can be had, and getting one through its own downloader."""

import importlib
import logging
import shutil
import subprocess
import sys
from collections.abc import Iterable, Sequence
from importlib.util import find_spec

from lexweave.errors import InputError, LexweaveError, choices
from lexweave.lang.codes import language_code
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
_STANZA_DOWNLOAD = "import stanza, sys; stanza.download(sys.argv[1], processors=sys.argv[2])"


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
        return ParserModel(lang, "stanza", None, "some hundreds of MB", licence)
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

    The parser's own downloader does it. Sizes and licences are logged first.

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
    library, _, name = model.parser.partition(":")
    if not find_spec(library) or (library == "spacy" and not find_spec("click")):
        logger.info("installing %s first, with pip", library)
        if reason := _failure([*_pip_install(), *_LIBRARIES[library]]):
            raise LexweaveError(
                f"{library} could not be installed ({reason}): pip install 'lexweave[{library}]'"
            )
        if _installed_for(model.lang, library):
            return
    if library == "spacy":
        download = ["-m", "spacy", "download", name]
        other_ways = (
            f"conda install -c conda-forge spacy-model-{name}; or download it elsewhere from"
            f" https://spacy.io/models/{model.lang}, and pip install the file"
        )
    else:
        download = ["-c", _STANZA_DOWNLOAD, stanza_code(model.lang), PROCESSORS]
        other_ways = "copy Stanza's folder of models from another machine, and set STANZA_RESOURCES_DIR to it"
    if reason := _failure([sys.executable, *download]):
        raise LexweaveError(f"{model.parser} could not be downloaded: {reason}\nOther ways: {other_ways}")


def _pip_install() -> list[str]:
    """An environment that uv made has no pip."""
    if not find_spec("pip") and (uv := shutil.which("uv")):
        return [uv, "pip", "install", "--python", sys.executable]
    return [sys.executable, "-m", "pip", "install"]


def _failure(command: Sequence[str]) -> str | None:
    """Runs a command. If it fails, gives the last line of its output, which has the cause."""
    done = subprocess.run(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    )
    importlib.invalidate_caches()
    if done.returncode == 0:
        return None
    lines = [line.strip() for line in done.stdout.splitlines() if line.strip() and "[notice]" not in line]
    return lines[-1][:300] if lines else f"status {done.returncode}"
