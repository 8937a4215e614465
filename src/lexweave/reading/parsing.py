"""Texts as trees: masked, parsed in batches, checked and restored."""

import hashlib
import logging
import os
import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple, TypeVar

from lexweave.caches import cache_folder
from lexweave.errors import InputError, LexweaveError
from lexweave.lang.codes import language_code
from lexweave.model.limits import SENTENCE_WORDS, WORD_CHARACTERS
from lexweave.model.trees import Sentence, join
from lexweave.reading.bitext.units import Text
from lexweave.reading.conllu.scanning import looks_like_conllu, peek
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.conllu.validation import faults, is_plain_tree, word_rows
from lexweave.reading.encoding import display_name, read_lines
from lexweave.reading.masking.masked import MaskedText
from lexweave.reading.parsers.choosing import choose_parser
from lexweave.reading.parsers.interface import Parser, ParserChoice

logger = logging.getLogger(__name__)

T = TypeVar("T")

_BATCH_CHARACTERS = 30_000
_TOO_LONG = f"the text has more words than the limit of {SENTENCE_WORDS:,} for a segment"


class ParsedSentence(NamedTuple):
    lines: list[str]
    """Its text and its rows of CoNLL-U."""
    length: int

    def conllu(self, comments: Iterable[str]) -> str:
        return "\n".join([*comments, *self.lines]) + "\n\n"


def parse_each(
    items: Iterable[tuple[T, MaskedText]], parser: Parser, lang: str
) -> Iterator[tuple[T, list[ParsedSentence] | InputError]]:
    """Each item with the sentences of its text, or with what is wrong with it."""
    cached = CachedParser(parser, lang)
    for batch in _batches(items):
        texts = (masked for _, masked in batch if not _is_too_long(masked))
        parsed = cached.parse({block: masked.letters for masked in texts for block in masked.blocks})
        for item, masked in batch:
            try:
                if _is_too_long(masked):
                    raise InputError(_TOO_LONG)
                yield item, _checked(masked.restored([parsed[block] for block in masked.blocks]))
            except InputError as error:
                yield item, error


def parse(
    text: str | Path | Iterable[str],
    lang: str,
    *,
    parser: ParserChoice | None = None,
    tokenised: bool = False,
    encoding: str | None = None,
) -> Iterator[Sentence]:
    """A UD tree for each line that is not blank, with the line's number as its `sent_id`.

    Placeholders and markup are set aside as `store.build` does it.

    Args:
        text: A string, several of them, or the `Path` of a file.
        lang: The text's language.
        parser: As in `ReadOptions.parsers`. By default, the best that is installed.
        tokenised: Split at spaces only.
        encoding: The file's encoding, if it is not to be detected.

    >>> (tree,) = lexweave.parse("Open <b>%s</b> now", "en", parser="none")
    >>> [word.form for word in tree.words], tree.text
    (['Open', '%s', 'now'], 'Open <b>%s</b> now')
    """
    lang, name = language_code(lang), "text"
    if isinstance(text, os.PathLike):
        name = display_name(text)
        start, text = peek(read_lines(text, encoding, lang))
        if looks_like_conllu(start):
            raise InputError("this is CoNLL-U already; only text is parsed, a sentence a line", name)
    lines = text.splitlines() if isinstance(text, str) else text
    return map(_as_one_tree, filter(len, parse_texts(lines, lang, parser, tokenised=tokenised, name=name)))


def parse_texts(
    texts: Iterable[str],
    lang: str,
    choice: ParserChoice | None = None,
    *,
    tokenised: bool = False,
    name: str = "text",
) -> Iterator[Sentence]:
    """One Sentence for each text: a forest where it holds several, and no words where it is blank."""
    parser = choose_parser(lang, choice, tokenised=tokenised)
    masked = (MaskedText(Text(text), tokenised=tokenised) for text in texts)
    for position, trees in parse_each(enumerate(masked), parser, lang):
        if isinstance(trees, InputError):
            raise InputError(trees.cause, name, position + 1)
        comments = [f"# sent_id = {position + 1}"]
        parts = [parse_sentence(tree.conllu(comments), position) for tree in trees]
        yield join(parts) if parts else Sentence((), position=position)


def _as_one_tree(forest: Sentence) -> Sentence:
    """Later sentences hang on the first by `parataxis`, as in UD where a line is not split."""
    if len(forest.roots) < 2:
        return forest
    words = list(forest.words)
    for root in forest.roots[1:]:
        relation = "punct" if words[root].upos == "PUNCT" else "parataxis"
        words[root] = words[root]._replace(head=forest.roots[0] + 1, deprel=relation)
    text = "".join(token.form + " " * token.space_after for token in forest.tokens).rstrip()
    lines = [f"# sent_id = {forest.sent_id}", f"# text = {text}"]
    for token in forest.tokens:
        if token.stop - token.start > 1:
            lines.append("\t".join([f"{token.start + 1}-{token.stop}", token.form, *"_" * 7, token.misc]))
        lines += ("\t".join(map(str, word._replace(deps="_"))) for word in words[token.start : token.stop])
    return parse_sentence("\n".join(lines) + "\n\n", forest.position)


def _batches(items: Iterable[tuple[T, MaskedText]]) -> Iterator[list[tuple[T, MaskedText]]]:
    """By characters, as a parser's memory grows with them."""
    batch, size = [], 0
    for item in items:
        batch.append(item)
        size += 1 + sum(map(len, item[1].blocks))
        if size >= _BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _is_too_long(masked: MaskedText) -> bool:
    return sum(block.count(" ") + 1 for block in masked.blocks) > SENTENCE_WORDS


def _checked(sentences: Sequence[list[str]]) -> list[ParsedSentence]:
    trees = []
    for lines in sentences:
        rows = [line.split("\t") for line in lines[1:]]
        words = word_rows(rows)
        if any(len(word[1]) > WORD_CHARACTERS for word in words):
            raise InputError(f"a word is longer than the limit of {WORD_CHARACTERS:,} characters")
        trees.append(ParsedSentence(lines, len(words)))
        if sum(tree.length for tree in trees) > SENTENCE_WORDS:
            raise InputError(_TOO_LONG)
        for _, cause in () if is_plain_tree(rows, words) else faults(rows):
            raise InputError(f"the parser gave an invalid tree: {cause}")
    return trees


class CachedParser:
    """Keeps trees, so that a repeated or resumed build does not parse again.

    A cache that cannot be used costs a warning, and never the build.
    """

    def __init__(self, parser: Parser, lang: str) -> None:
        self.name = parser.name
        self._parser = parser
        self._lang = lang
        self._path = _cache_path()

    def parse(self, texts: Mapping[str, int]) -> dict[str, str]:
        """Each text comes with the letters of what it was masked from, by which it can be forgotten."""
        keys = {text: self._key(text) for text in texts}
        trees: dict[str, str] = {}
        with self._surviving_faults(), closing(_connect(self._path)) as cache:
            for text, key in keys.items():
                if row := cache.execute("SELECT conllu FROM parses WHERE key = ?", (key,)).fetchone():
                    trees[text] = zlib.decompress(row[0]).decode()
        if lacking := [text for text in keys if text not in trees]:
            parsed = list(self._parser.parse(lacking))
            if len(parsed) != len(lacking):
                raise LexweaveError(f"{self.name} gave {len(parsed)} results for {len(lacking)} texts")
            trees.update(zip(lacking, parsed, strict=True))
            rows = ((keys[text], texts[text], zlib.compress(trees[text].encode())) for text in lacking)
            with self._surviving_faults(), closing(_connect(self._path)) as cache, cache:
                cache.executemany("INSERT OR REPLACE INTO parses VALUES (?, ?, ?)", rows)
        return trees

    def _key(self, text: str) -> bytes:
        return hashlib.blake2b(f"{self.name}\0{self._lang}\0{text}".encode(), digest_size=16).digest()

    @contextmanager
    def _surviving_faults(self) -> Iterator[None]:
        try:
            yield
        except (OSError, sqlite3.Error, zlib.error) as error:
            logger.warning("%s: trees cannot be cached there (%s); going on without", self._path, error)
            self._path = None


def forget_parses(letters: Iterable[int]) -> None:
    """Takes these texts out of the cache, and out of its file's free pages."""
    if (path := _cache_path()) and path.exists():
        try:
            with closing(_connect(path)) as cache:
                with cache:
                    # An earlier release's table does not say whose its trees are.
                    cache.execute("DROP TABLE IF EXISTS trees")
                    cache.executemany("DELETE FROM parses WHERE letters = ?", zip(letters))
                cache.execute("VACUUM")
        except (OSError, sqlite3.Error) as error:
            logger.warning("%s may still hold the text (%s); delete that file", path, error)


def _cache_path() -> Path | None:
    setting = os.environ.get("LEXWEAVE_PARSE_CACHE") or cache_folder() / "trees.sqlite"
    return None if setting == "off" else Path(setting).expanduser()


def _connect(path: Path | None) -> sqlite3.Connection:
    if path:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(mode=0o600)  # It holds the user's sentences.
    cache = sqlite3.connect(path or ":memory:", timeout=30)
    cache.execute(
        "CREATE TABLE IF NOT EXISTS parses (key BLOB PRIMARY KEY, letters INTEGER, conllu BLOB NOT NULL)"
    )
    cache.execute("CREATE INDEX IF NOT EXISTS parses_by_letters ON parses (letters)")
    return cache
