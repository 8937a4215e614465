"""The table of parsers, and which of them a language gets."""

import logging
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from lexweave.errors import InputError
from lexweave.reading.parsers.interface import MissingParserError, Parser, ParserModel, how_to_install
from lexweave.reading.parsers.plain import PlainParser
from lexweave.reading.parsers.spacy import SpacyParser
from lexweave.reading.parsers.stanza import StanzaParser, refuse_unusable_models
from lexweave.reading.parsers.udpipe import UDPipeParser

logger = logging.getLogger(__name__)


class ParserKind(NamedTuple):
    open: Callable[[str, str | None, bool], Parser]
    """From the language, the model that follows a colon in the choice, and whether the text is tokenised."""
    takes_model: bool = False
    installed: Callable[[], list[ParserModel]] | None = None
    """Lists its models, if it has a place for them. Only then can it be chosen unasked."""


PARSERS = {
    "spacy": ParserKind(SpacyParser, takes_model=True, installed=SpacyParser.installed),
    "stanza": ParserKind(StanzaParser, installed=StanzaParser.installed),
    "udpipe": ParserKind(UDPipeParser, takes_model=True),
    "none": ParserKind(PlainParser),
}
"""In the order of preference."""


def choose_parser(lang: str, choice: str | Path | Parser | None = None, *, tokenised: bool = False) -> Parser:
    """The parser that `choice` names, or else the best that is installed. No model is loaded yet.

    `choice` is `spacy`, `spacy:MODEL`, `stanza`, `none`, the path of a UDPipe model, or a parser itself.
    With `tokenised`, a text is split at its spaces only, and gives one tree.
    """
    if choice is None:
        return _best_installed(lang, tokenised)
    if isinstance(choice, os.PathLike):
        return UDPipeParser(lang, os.fspath(choice), tokenised)
    if isinstance(choice, str):
        name, _, model = choice.partition(":")
        kind = PARSERS.get(name.lower())
        if kind is None or (choice not in PARSERS and os.path.isfile(choice)):
            return UDPipeParser(lang, choice, tokenised)
        if model and not kind.takes_model:
            raise InputError(f'the parser "{name}" takes no model: leave out ":{model}"')
        return kind.open(lang, model or None, tokenised)
    if not isinstance(choice, Parser):
        raise InputError(
            f"the parser for {lang} needs a `name` and a method `parse(texts)`, but is {choice!r}"
        )
    return choice


def installed_parser(lang: str, tokenised: bool = False) -> Parser | None:
    """The best one, if any."""
    for kind in PARSERS.values():
        if kind.installed:
            with suppress(MissingParserError):
                return kind.open(lang, None, tokenised)
    return None


def _best_installed(lang: str, tokenised: bool) -> Parser:
    if parser := installed_parser(lang, tokenised):
        return parser
    refuse_unusable_models(lang)
    remedy = how_to_install(lang)
    logger.warning(
        "no parser is installed for %s, so its text gets no tags or trees, and the concepts are poorer."
        " To get one: %s",
        lang,
        remedy,
    )
    return PlainParser(lang, None, tokenised)
