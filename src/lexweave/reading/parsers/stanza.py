"""Parses with Stanza, whose trees are UD as they come."""

import hashlib
import json
import os
import runpy
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from platformdirs import user_cache_dir

from lexweave.errors import LexweaveError, advise
from lexweave.lang.codes import base_language, locale_language
from lexweave.lang.conversion.nodes import Node, as_conllu, linked
from lexweave.reading.parsers.interface import (
    MissingParserError,
    ParserModel,
    how_to_install,
    parser_name,
    require_library,
)

PROCESSORS = "tokenize,pos,lemma,depparse"
"""Stanza adds `mwt` for the languages that have it."""
_CODES = {"zh": "zh-hans", "zh-TW": "zh-hant", "zh-HK": "zh-hant", "zh-Hant": "zh-hant", "no": "nb"}


def stanza_code(lang: str) -> str:
    """The name of its folder of models, which is `sme` for `se`."""
    base = base_language(lang)
    code = _CODES.get("-".join(lang.split("-")[:2])) or _CODES.get(base, base)
    return str(_listing(_resources_folder()).get(code, {}).get("alias", code))


def _versions() -> dict[str, str]:
    """Read from their file, because importing Stanza imports torch."""
    spec = find_spec("stanza")
    return runpy.run_path(str(Path(spec.origin).with_name("_version.py"))) if spec and spec.origin else {}


def _folders() -> list[Path]:
    """Where Stanza's downloader puts models: in the cache for each release, and before that at home."""
    if chosen := os.environ.get("STANZA_RESOURCES_DIR"):
        return [Path(chosen)]
    cache = Path(user_cache_dir("stanza", "StanfordNLP", _versions().get("__resources_version__")))
    return [cache / "resources", Path.home() / "stanza_resources", *cache.parent.glob("*/resources")]


def _resources_folder() -> Path:
    usual = _folders()[:2]
    return next(filter(Path.is_dir, usual), usual[0])


def _listing(folder: Path) -> dict[str, Any]:
    """By language, the models that Stanza has published."""
    try:
        listing = json.loads((folder / "resources.json").read_bytes())
    except (OSError, ValueError):
        return {}
    return {code: models for code, models in listing.items() if isinstance(models, dict)}


def _is_whole(folder: Path, models: Mapping[str, Any]) -> bool:
    """Whether a language's folder has all that a pipeline loads. The downloader brings a file at a time."""
    default = models.get("packages", {}).get("default") or models.get("default_processors", {})
    needed = [(name, default[name]) for name in ["mwt", *PROCESSORS.split(",")] if name in default]
    for name, package in list(needed):
        below = models.get(name, {}).get(package, {}).get("dependencies", ())
        needed += [(each["model"], each["package"]) for each in below]
    files = (folder / name / f"{package}.pt" for name, package in needed if package != "identity")
    return "depparse" in default and all(map(Path.is_file, files))


def refuse_unusable_models(lang: str) -> None:
    """For a language that gets no parser: whoever fetched Stanza's models for it expects trees."""
    for folder in _folders() if _versions() else ():
        code = _listing(folder).get(stanza_code(lang), {}).get("alias", stanza_code(lang))
        if any(folder.glob(f"{code}/depparse/*.pt")):
            state = "incomplete" if folder == _resources_folder() else "for another release of Stanza"
            without = advise(f"--parser {lang}=none", 'the parser "none"')
            raise MissingParserError(
                f"Stanza's models for {lang} in {folder} are {state}: {how_to_install(lang, 'stanza')}."
                f" To go on with no parser, give {without}"
            )


class StanzaParser:
    def __init__(self, lang: str, model: str | None = None, tokenised: bool = False) -> None:
        require_library("stanza", "Stanza", "stanza")
        self._code = stanza_code(lang)
        self._tokenised = tokenised
        self._folder = _resources_folder()
        files = sorted((self._folder / self._code).glob("*/*.pt"))
        if not _is_whole(self._folder / self._code, _listing(self._folder).get(self._code, {})):
            refuse_unusable_models(lang)
            raise MissingParserError(
                f"Stanza has no model for {lang} in {self._folder}: {how_to_install(lang, 'stanza')}"
            )
        listing = json.dumps([(file.parent.name, file.name, file.stat().st_size) for file in files])
        digest = hashlib.sha256(listing.encode()).hexdigest()[:12]
        self.name = parser_name(
            f"stanza:{self._code}", _versions()["__version__"], digest, tokenised=tokenised
        )

    @staticmethod
    def installed() -> list[ParserModel]:
        if not (version := _versions().get("__version__")):
            return []
        folder = _resources_folder()
        codes = sorted(code for code, models in _listing(folder).items() if _is_whole(folder / code, models))
        langs = ("zh" if code == "zh-hans" else locale_language(code) or code for code in codes)
        return [ParserModel(lang, "stanza", version) for lang in langs]

    @cached_property
    def _pipeline(self) -> Any:
        try:
            import stanza

            return stanza.Pipeline(
                self._code,
                dir=str(self._folder),
                processors=PROCESSORS,
                tokenize_pretokenized=self._tokenised,
                download_method=None,
                logging_level="ERROR",
            )
        # A damaged model fails inside torch or pickle, with any kind of error.
        except Exception as error:
            raise LexweaveError(f"Stanza cannot load its model for {self._code}: {error}") from error

    def parse(self, texts: Sequence[str]) -> Iterator[str]:
        if self._tokenised:
            sentences = self._pipeline([text.split() for text in texts]).sentences if texts else ()
            return (_sentence_conllu(sentence, None) for sentence in sentences)
        return map(document_conllu, self._pipeline.bulk_process(list(texts)))


def document_conllu(document: Any) -> str:
    return "".join(_sentence_conllu(sentence, document.text) for sentence in document.sentences)


def _sentence_conllu(sentence: Any, text: str | None) -> str:
    """Spelling and spaces are taken from the text, as Stanza writes `<UNK>` for a very long token."""
    nodes: list[Node] = []
    for token in sentence.tokens:
        form = text[token.start_char : token.end_char] if text else token.text
        words = [
            Node(word.id - 1, word.text, word.lemma, word.upos, word.xpos, word.feats, word.deprel)
            for word in token.words
        ]
        if len(words) > 1:
            words[0].token = form, len(words)
        else:
            words[0].lemma = words[0].lemma if words[0].form == form else "_"
            words[0].form = form
        words[-1].space_after = not (text and text[token.end_char : token.end_char + 1].strip())
        nodes += words
    return as_conllu(linked(nodes, (word.head for word in sentence.words)))
