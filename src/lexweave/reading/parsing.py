"""Texts as trees: masked, parsed in batches, checked and restored."""

import functools
import hashlib
import json
import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

from lexweave.errors import InputError, LexweaveError
from lexweave.lang.codes import language_code
from lexweave.model.limits import SENTENCE_WORDS, WORD_CHARACTERS
from lexweave.model.trees import Sentence, join
from lexweave.model.versions import letters_of
from lexweave.reading.bitext.units import Text
from lexweave.reading.conllu.scanning import looks_like_conllu, peek
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.conllu.validation import faults, is_plain_tree, word_rows
from lexweave.reading.encoding import display_name, read_lines
from lexweave.reading.masking.masked import MaskedText
from lexweave.reading.parse_cache import ParseCache
from lexweave.reading.parsers.choosing import choose_parser
from lexweave.reading.parsers.interface import Parser, ParserChoice

T = TypeVar("T")

_BATCH_CHARACTERS = 30_000
_TOO_LONG = f"the text has more words than the limit of {SENTENCE_WORDS:,} for a segment"


class ParsedSentence(NamedTuple):
    lines: list[str]
    """Its text and its rows of CoNLL-U."""
    length: int

    def conllu(self, comments: Iterable[str]) -> str:
        return "\n".join([*comments, *self.lines]) + "\n\n"


class Unparsed(NamedTuple):
    text: Text
    translations: Sequence[str] = ()
    tokenised: bool = False


def parse_each(
    items: Iterable[tuple[T, Unparsed]], parser: Parser, lang: str
) -> Iterator[tuple[T, list[ParsedSentence] | InputError]]:
    """Each item with the sentences of its text, or with what is wrong with it.

    The cache has whole texts, which need no masking again, and what the parser read, which others may share.
    """
    cache = ParseCache(parser.name, lang)
    for batch in _batches(items):
        names = [f"\0{_masking_rules()}{tuple(text)!r}" for _, text in batch]
        kept = cache.found(names)
        fresh = {name: text for name, (_, text) in zip(names, batch, strict=True) if name not in kept}
        made = dict(zip(fresh, _parsed(list(fresh.values()), parser, cache), strict=True))
        sound = {
            name: json.dumps(own, ensure_ascii=False) for name, own in made.items() if isinstance(own, list)
        }
        cache.keep(sound, {name: letters_of(text.text.written) for name, text in fresh.items()})
        for name, (item, _) in zip(names, batch, strict=True):
            yield (
                item,
                made[name] if name in made else [ParsedSentence(*each) for each in json.loads(kept[name])],
            )


@functools.cache
def _masking_rules() -> str:
    """Changes with the code around the parser, so that no tree outlives the rules that made it."""
    code = (
        path.read_bytes()
        for path in (Path(__file__), *sorted(Path(__file__).with_name("masking").glob("*.py")))
    )
    return hashlib.sha256(b"".join(code)).hexdigest()


def _parsed(
    texts: Sequence[Unparsed], parser: Parser, cache: ParseCache
) -> Iterator[list[ParsedSentence] | InputError]:
    masked = [MaskedText(text, translations, tokenised=tokenised) for text, translations, tokenised in texts]
    letters = {
        block: letters_of(text.text.written)
        for text, each in zip(texts, masked, strict=True)
        for block in (() if _is_too_long(each) else each.blocks)
    }
    trees = cache.found(letters) if letters else {}
    if lacking := [block for block in letters if block not in trees]:
        parsed = list(parser.parse(lacking))
        if len(parsed) != len(lacking):
            raise LexweaveError(f"{parser.name} gave {len(parsed)} results for {len(lacking)} texts")
        cache.keep(new := dict(zip(lacking, parsed, strict=True)), letters)
        trees |= new
    for each in masked:
        try:
            if _is_too_long(each):
                raise InputError(_TOO_LONG)
            yield _checked(each.restored([trees[block] for block in each.blocks]))
        except InputError as error:
            yield error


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
    given = (Unparsed(Text(text), tokenised=tokenised) for text in texts)
    for position, trees in parse_each(enumerate(given), parser, lang):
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


def _batches(items: Iterable[tuple[T, Unparsed]]) -> Iterator[list[tuple[T, Unparsed]]]:
    """By characters, as a parser's memory grows with them."""
    batch, size = [], 0
    for item in items:
        batch.append(item)
        size += 1 + len(item[1].text.written)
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
