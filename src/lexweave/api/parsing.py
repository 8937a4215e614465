"""Parsers, and parsing without a store."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from lexweave.errors import InputError
from lexweave.lang.codes import language_code

if TYPE_CHECKING:
    from lexweave.model.trees import Sentence
    from lexweave.reading.parsers.interface import ParserChoice, ParserModel


def parse(
    text: str | Path | Iterable[str],
    lang: str,
    *,
    parser: "ParserChoice | None" = None,
    tokenised: bool = False,
    encoding: str | None = None,
) -> Iterator["Sentence"]:
    """A UD tree for each line that is not blank, with the line's number as its `sent_id`.

    Placeholders and markup are set aside as `store.build` does it.

    Args:
        text: A string, several of them, or the `Path` of a file.
        lang: The text's language.
        parser: As in `ReadOptions.parsers`. By default, the best that is installed.
        tokenised: Split at spaces only.
        encoding: The code page of a file that is not Unicode.

    >>> (tree,) = lexweave.parse("Open <b>%s</b> now", "en", parser="none")
    >>> [word.form for word in tree.words], tree.text
    (['Open', '%s', 'now'], 'Open <b>%s</b> now')
    """
    from lexweave.reading.conllu.scanning import looks_like_conllu, peek
    from lexweave.reading.encoding import display_name, read_lines
    from lexweave.reading.parsing import as_one_tree, parse_texts

    lang, name = language_code(lang), "text"
    if isinstance(text, os.PathLike):
        name = display_name(text)
        start, text = peek(read_lines(text, encoding, lang))
        if looks_like_conllu(start):
            raise InputError("this is CoNLL-U already; only text is parsed, a sentence a line", name)
    lines = text.splitlines() if isinstance(text, str) else text
    return map(as_one_tree, filter(len, parse_texts(lines, lang, parser, tokenised=tokenised, name=name)))


def parsers() -> list["ParserModel"]:
    """The trained models that are installed, then those that `install_parsers` can get for other languages.

    A model that is not installed has no `version`.

    >>> "sv" in {model.lang for model in lexweave.parsers()}
    True
    """
    from lexweave.reading.parsers.installing import available_models, installed_models

    return [*installed_models(), *available_models()]


def install_parsers(langs: Iterable[str], *, parser: str | None = None) -> list["ParserModel"]:
    """Downloads a model for each language that has none, and gives the model that each now gets.

    The parser's own downloader does it. Sizes and licences are logged first.

    Args:
        langs: Their codes.
        parser: `spacy`, which is the default, or `stanza`.

    >>> lexweave.install_parsers(["en", "fr"])  # doctest: +SKIP
    """
    from lexweave.reading.parsers.installing import install_models

    codes = [langs] if isinstance(langs, str) else langs
    return install_models([language_code(code) for code in codes], parser)
