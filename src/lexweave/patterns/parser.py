"""Parses gf-ud's pattern language, the content of `.hst` files."""

import re
import sys
import unicodedata
from collections.abc import Collection, Sequence
from difflib import get_close_matches
from functools import cache
from typing import Any, Literal, cast

from lark import Lark, ParseTree, Token, UnexpectedCharacters, UnexpectedToken

from lexweave.errors import InputError
from lexweave.patterns import abstract_syntax as syntax
from lexweave.patterns.abstract_syntax import (
    And,
    ColumnIs,
    Features,
    If,
    Pattern,
    Replacement,
    split_features,
)

MAX_NESTING = 100
"""Each keyword and each bracket around a term counts as a level."""

_TOO_DEEP = f"expected at most {MAX_NESTING} levels of nesting"
_MAX_STACK = 500 * MAX_NESTING
_MAX_DIGITS = 18
_MAX_QUOTED = 40
_ATTRIBUTES: dict[str, syntax.Attribute] = {
    "FORM": "form",
    "LEMMA": "lemma",
    "POS": "upos",
    "XPOS": "xpos",
    "DEPREL": "deprel",
    "DEPREL_": "relation",
}
_ESCAPE = re.compile(r"\\(?:([0-9]{1,8})|[xX]([0-9a-fA-F]+)|[oO]([0-7]+)|(&|\s+\\)|(.))")
_LETTERS = dict(zip("abfnrtv\"'\\", "\a\b\f\n\r\t\v\"'\\", strict=True))
_SURROGATES = range(0xD800, 0xE000)
_SIGNS = {"UNDER": -1, "": 0, "OVER": 1}
# Where any pattern may stand, so may POS: one terminal speaks for all that can open a term.
_EXPECTED = {
    "POS": 'a pattern such as POS "NOUN"',
    "PRUNE": "a replacement such as PRUNE TRUE 0",
    "STRING": "a string in double quotes",
    "INT": "a whole number",
    "LSQB": "'['",
    "COMMA": "','",
    "RSQB": "']'",
    "RPAR": "')'",
}


class _Refusal(Exception):
    def __init__(self, cause: str, offset: int | None) -> None:
        self.cause = cause
        self.offset = offset or 0


def parse_pattern(text: str, path: object = None) -> Pattern:
    """`path` is only for the `InputError`, which gives the line, the column and what was expected."""
    return cast(Pattern, _parse(text, "pattern", path))


def parse_replacement(text: str, path: object = None) -> Replacement:
    return cast(Replacement, _parse(text, "replacement", path))


@cache
def _grammar() -> Lark:
    starts = ["pattern", "replacement"]
    return Lark.open_from_package(__package__, "grammar.lark", parser="lalr", lexer="basic", start=starts)


def _parse(text: str, start: Literal["pattern", "replacement"], path: object) -> object:
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    try:
        return _build(_recognise(text, start), 1)
    except _Refusal as refusal:
        lines = text[: refusal.offset].split("\n")
        cause = f"column {len(lines[-1]) + 1}: {refusal.cause}"
        raise InputError(cause, path or start, len(lines)) from None


def _recognise(text: str, start: str) -> ParseTree:
    try:
        text.encode()
    except UnicodeEncodeError as error:
        # Python turns the stray bytes of a command line into lone surrogates.
        raise _Refusal("expected UTF-8 text", error.start) from None
    parser: Any = _grammar().parse_interactive(text, start)
    try:
        for token in parser.iter_parse():
            # `_build` tells the exact place, but the tree of an endless text would not fit in memory.
            if len(parser.parser_state.state_stack) > _MAX_STACK:
                raise _Refusal(_TOO_DEEP, token.start_pos)
        return cast(ParseTree, parser.feed_eof())
    except UnexpectedCharacters as error:
        # WORD takes every character that no other terminal does, except the quote.
        raise _Refusal("expected this string to end with a double quote", error.pos_in_stream) from None
    except UnexpectedToken as error:
        token, accepted = error.token, parser.accepts()
        options = [words for terminal, words in _EXPECTED.items() if terminal in accepted]
        expected = " or ".join(options) or "nothing more"
        if token.type == "$END":
            raise _Refusal(f"expected {expected}, but the text ends", len(text.rstrip())) from None
        found = f"found {token[:_MAX_QUOTED]!r}{_suggestion(token, accepted)}"
        raise _Refusal(f"expected {expected}, {found}", token.start_pos) from None


def _suggestion(token: Token, accepted: Collection[str]) -> str:
    if token.type != "WORD":
        return ""
    keywords = [t.name for t in _grammar().terminals if t.name in accepted and t.pattern.value == t.name]
    close = get_close_matches(token[:_MAX_QUOTED].upper(), keywords, n=1, cutoff=0.75)
    return f"; did you mean {close[0]}?" if close else ""


def _build(node: ParseTree | Token, nesting: int) -> object:
    if isinstance(node, Token):
        return _literal(node)
    first, *rest = node.children
    assert isinstance(first, Token), "every rule opens with a token"
    if nesting > MAX_NESTING:
        raise _Refusal(_TOO_DEEP, first.start_pos)
    arguments = [_build(child, nesting + 1) for child in rest]
    match node.data:
        case "number":
            return _literal(first)
        case "list":
            return tuple(arguments)
        case "group":
            return arguments[0]
    return _construct(node.data, str(first), arguments)


def _literal(token: Token) -> str | int:
    if token.type == "INT":
        if len(token) > _MAX_DIGITS:
            raise _Refusal(f"expected a number of at most {_MAX_DIGITS} digits", token.start_pos)
        return int(token)
    try:
        return _unquote(token) if token.type == "STRING" else str(token)
    except _EscapeError as error:
        cause = rf"expected an escape such as \\, \" or \228, found {str(error)[:_MAX_QUOTED]}"
        raise _Refusal(cause, (token.start_pos or 0) + error.offset) from None


def _construct(alias: str, keyword: str, arguments: Sequence[Any]) -> Pattern | Replacement:
    partial = keyword.endswith("_")
    term: list[Any] = [alias, *arguments]
    match term:
        case ["column", text]:
            return ColumnIs(_ATTRIBUTES[keyword], text)
        case ["features", text]:
            return Features(split_features(text), partial)
        case ["misc", name, text]:
            return syntax.Misc(name, text)
        case ["argument", tag, relation]:
            return And((ColumnIs("upos", tag), ColumnIs("deprel", relation)))
        case ["junction", parts]:
            return And(parts) if keyword == "AND" else syntax.Or(parts)
        case ["negation", part]:
            return syntax.Not(part)
        case ["sequence", parts]:
            return syntax.WordSequence(parts, partial)
        case ["branch", head, dependents]:
            return syntax.Branch(head, dependents, partial)
        case ["size", bound]:
            measure, _, side = keyword.partition("_")
            return syntax.Size("DEPTH" if measure == "DEPTH" else "LENGTH", _SIGNS[side], bound)
        case ["true"]:
            return And(())
        case ["projective"]:
            return syntax.Projective()
        case ["set_column", old, new]:
            tested = _ATTRIBUTES[keyword.removeprefix("REPLACE_")]
            return If(ColumnIs(tested, old), syntax.SetColumn("deprel" if partial else tested, new))
        case ["set_features", old, new] if partial:
            return If(Features(split_features(old), True), syntax.SetValues("feats", split_features(new)))
        case ["set_features", old, new]:
            return If(Features(split_features(old), False), syntax.SetColumn("feats", new or "_"))
        case ["set_misc", name, old, new]:
            return If(syntax.Misc(name, old), syntax.SetValues("misc", (f"{name}={new}",)))
        case ["if_", condition, action]:
            return If(condition, action)
        case ["under", condition, action]:
            return If(condition, syntax.Under(action))
        case ["over", dependent, action]:
            return If(syntax.Branch(And(()), (dependent,), partial=True), action)
        case ["prune", condition, depth]:
            return If(condition, syntax.Prune(depth))
        case ["filter", condition, kept]:
            return If(condition, syntax.Filter(kept))
        case ["flatten", condition]:
            return If(condition, syntax.Flatten())
        case ["retarget", condition, moved, new_head]:
            return If(condition, syntax.Retarget(moved, new_head))
        case ["series", steps]:
            return syntax.Series(steps, first_only=keyword == "CHANGES")
    raise AssertionError(f"the grammar's alias {alias} builds nothing")


class _EscapeError(ValueError):
    def __init__(self, escape: re.Match[str]) -> None:
        super().__init__(escape[0])
        self.offset = escape.start()


def _unquote(literal: str) -> str:
    """The text of a Haskell string, as gf-ud prints them: `ä` is `\\228`. Accents are composed."""
    return unicodedata.normalize("NFC", _ESCAPE.sub(_unescape, literal)[1:-1])


def _unescape(escape: re.Match[str]) -> str:
    decimal, hexadecimal, octal, nothing, letter = escape.groups()
    if nothing:
        return ""
    if letter:
        if letter not in _LETTERS:
            raise _EscapeError(escape)
        return _LETTERS[letter]
    code = int(decimal) if decimal else int(hexadecimal, 16) if hexadecimal else int(octal, 8)
    if code > sys.maxunicode or code in _SURROGATES:
        raise _EscapeError(escape)
    return chr(code)
