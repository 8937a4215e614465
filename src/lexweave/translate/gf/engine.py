"""Translates by parsing with a GF grammar in one language and linearising in the other."""

import hashlib
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, islice
from pathlib import Path
from typing import Any, NamedTuple

from lexweave.errors import LexweaveError
from lexweave.translate.gf.compiler import compile_grammar, installation, require_gf, vocabulary
from lexweave.translate.gf.escaping import tokens
from lexweave.translate.gf.language_file import GfLanguage
from lexweave.translate.gf.lexicon import GfLexicon
from lexweave.translate.gf.modules import ABSTRACT, PROBABILITIES_FILE, concrete_name, grammar_files
from lexweave.translate.terminology import UNAVOIDABLE, Terminology, forbidden_among

MAX_TOKENS = 40
"""Parsing takes polynomial time, and the clause grammar seldom covers a longer line anyway."""

_KEPT_GRAMMARS = 8
_TREES_TRIED = 200
_ENDING = re.compile(r"\s*([.!?:;…]+)$")
# A string literal is one token, so the words of an unknown name are joined by this invisible separator.
_IN_NAME = "\u2063"


class GfLine(NamedTuple):
    text: str
    concepts: tuple[tuple[str, str, str], ...] = ()
    """The id, source term and target term of each concept used."""
    problem: str | None = None
    """Why the text is empty."""


def require_engine() -> None:
    require_gf()
    try:
        import pgf  # noqa: F401
    except ImportError as error:
        raise LexweaveError("the engine gf reads grammars with pgf; install `lexweave[gf]`") from error


def compiled(lexicon: GfLexicon, languages: Mapping[str, GfLanguage], cache: Path) -> Path:
    """The grammar's PGF file, compiled unless the cache has it."""
    files = grammar_files(lexicon, languages)
    digest = hashlib.sha256(repr((installation(), sorted(files.items()))).encode(errors="replace"))
    path = cache / f"{digest.hexdigest()[:32]}.pgf"
    cache.mkdir(parents=True, exist_ok=True)
    if path.exists():
        path.touch()
        return path
    with tempfile.TemporaryDirectory(dir=cache) as draft:
        for name, text in files.items():
            Path(draft, name).write_text(text, encoding="utf-8", errors="replace")
        compile_grammar(Path(draft), sorted(map(concrete_name, languages.values())), PROBABILITIES_FILE)
        shutil.move(Path(draft, f"{ABSTRACT}.pgf"), path)
    for old in sorted(cache.glob("*.pgf"), key=lambda file: -file.stat().st_mtime)[_KEPT_GRAMMARS:]:
        old.unlink(missing_ok=True)
    return path


class GfTranslator:
    def __init__(
        self,
        lexicon: GfLexicon,
        languages: Mapping[str, GfLanguage],
        cache: Path,
        terminology: Terminology | None = None,
    ) -> None:
        """`languages` holds the source, and then the target."""
        require_engine()
        import pgf

        self._pgf, self._terminology = pgf, terminology
        path = compiled(lexicon, languages, cache)
        self._grammar = pgf.readPGF(str(path))
        (source, self._source), (target, self._target) = languages.items()
        self._parser = self._grammar.languages[concrete_name(self._source)]
        self._generator = self._grammar.languages[concrete_name(self._target)]
        self._concepts = {
            function.name: (function.concept.id, function.terms[source], function.terms[target])
            for function in lexicon.functions
        }
        self._vocabulary = vocabulary(path, concrete_name(self._source))

    def translate(self, line: str) -> GfLine:
        text = " ".join(tokens(line))
        if not text:
            return GfLine("")
        ending = match[1] if (match := _ENDING.search(text)) else ""
        body = _ENDING.sub("", text).lstrip("".join(self._source.opening_marks.values()))
        written = re.sub(r",(?= )", " ,", body).split()
        if not written:
            return GfLine(text)
        if len(written) > MAX_TOKENS:
            return GfLine("", problem=f"longer than {MAX_TOKENS} words")
        if unknown := [word for word in written if not (self._spellings(word) or _is_name(word))]:
            listed = ", ".join(f'"{word}"' for word in dict.fromkeys(unknown))
            return GfLine("", problem=f"not in the grammar: {listed}")
        for words in self._ways_to_read(written):
            if found := self._best(self._readings(words, is_question="?" in ending), text):
                tree, output, forbidden = found
                if forbidden:
                    return GfLine("", problem=UNAVOIDABLE.format(forbidden))
                # A capital that the grammar has too, as in `I` or a name, says nothing of the line's style.
                if written[0][0].isupper() and (ending or words[0][0].islower()):
                    output = output[0].upper() + output[1:]
                opening = self._target.opening_marks.get(ending[:1], "")
                used = tuple(self._concepts[name] for name, _ in _nodes(tree) if name in self._concepts)
                return GfLine(opening + output + ending, used)
        return GfLine("", problem="its words are known, but the clause grammar has no such sentence")

    def _spellings(self, word: str) -> list[str]:
        """The ways in which the grammar spells the word, the given one first."""
        ways = dict.fromkeys(
            [word, word[0].lower() + word[1:], word.lower(), word.capitalize(), word.upper()]
        )
        return [way for way in ways if self._is_known(way)]

    def _is_known(self, word: str) -> bool:
        """Whether it is a token of the grammar, or two that are bound, as in `l'esame` and in compounds."""
        if word in self._vocabulary:
            return True
        article, apostrophe, rest = word.partition("'")
        if article + apostrophe in self._vocabulary:
            return rest in self._vocabulary or _is_name(rest)
        cuts = range(3, len(word) - 2) if self._source.closed_compounds else ()
        return any(word[:cut] in self._vocabulary and word[cut:] in self._vocabulary for cut in cuts)

    def _ways_to_read(self, written: Sequence[str]) -> Iterator[list[str]]:
        """With the first word's capital taken for the sentence's; as written; and as a heading."""
        spellings = [self._spellings(word) for word in written]
        as_written = [ways[0] if ways else word for word, ways in zip(written, spellings, strict=True)]
        lowered = [
            next(filter(str.islower, ways), word) for word, ways in zip(as_written, spellings, strict=True)
        ]
        for words in dict.fromkeys(map(tuple, (lowered[:1] + as_written[1:], as_written, lowered))):
            runs = groupby(words, key=lambda word: word[0].isupper() and not self._is_known(word))
            yield [word for is_name, run in runs for word in ([_IN_NAME.join(run)] if is_name else run)]

    def _best(self, readings: Iterator[tuple[Any, str]], text: str) -> tuple[Any, str, str | None] | None:
        """The first that keeps to the termbase, or else the nearest; and a forbidden term that it has."""
        ranked = []
        for tree, output in readings:
            if not (departures := self._terminology and self._terminology.departures(text, output)):
                return tree, output, None
            ranked.append((len(departures), tree, output, forbidden_among(departures)))
        return min(ranked, key=lambda each: (bool(each[3]), each[0]))[1:] if ranked else None

    def _readings(self, words: Sequence[str], is_question: bool) -> Iterator[tuple[Any, str]]:
        """The trees that the target can say, likeliest first. Often only its mark shows a question."""
        for category in ("QS", "Utt") if is_question else ("Utt",):
            try:
                trees = self._parser.parse(" ".join(words), cat=self._pgf.readType(category))
                for _, parsed in islice(trees, _TREES_TRIED):
                    tree = self._pgf.Expr("Question", [parsed]) if category == "QS" else parsed
                    if _has_plausible_literals(tree) and (output := self._linearise(tree)):
                        yield tree, output
            except self._pgf.ParseError:
                continue

    def _linearise(self, tree: Any) -> str:
        """Empty where the tree needs a form that does not exist."""
        try:
            text: str = self._generator.linearize(tree) or ""
        except self._pgf.PGFError:
            return ""
        return text.replace(" ,", ",").replace(_IN_NAME, " ")


def _is_name(word: str) -> bool:
    """Whether the word may pass through untranslated, as names and numbers do."""
    return word[:1].isupper() or word[:1].isdigit()


def _nodes(tree: Any) -> Iterator[tuple[str, list[Any]]]:
    """Each function of the tree with its arguments, from the top."""
    unpacked = tree.unpack()
    if isinstance(unpacked, tuple):
        yield unpacked
        for argument in unpacked[1]:
            yield from _nodes(argument)


def _has_plausible_literals(tree: Any) -> bool:
    """The parser takes any token for a literal; only a name may be one, and only a number may count."""
    for name, arguments in _nodes(tree):
        if name in ("Name", "Figure"):
            text = arguments[0].unpack()[1][0].unpack()
            if not (text[:1].isdigit() if name == "Figure" else _is_name(text)):
                return False
    return True
