"""Code in running text: options, commands, identifiers, paths and addresses."""

import re
from collections.abc import Iterator, Sequence

from lexweave.reading.masking.model import NAME, Mask

_ADDRESS = re.compile(
    r"(?<![A-Za-z])(?:[a-z][a-z+]{1,15}+://|www\.|mailto:)[!#-&(-;=?-~]*(?<![.,;:!?)\]])"
    r"|(?<![\w.+-])[A-Za-z0-9._+-]++@[A-Za-z0-9-]++(?:\.[A-Za-z0-9-]++)++"
)
_BRACKETED = r"[^\[\]\n]"
_OPTIONAL = (
    r"\[(?=[-<(\[=]|[A-ZÀ-ÞА-ЯΑ-Ω]{2,}+[\].= ]|\w[,/|]\w|\w++\](?:\.\.\.|…))"
    rf"(?:{_BRACKETED}|\[(?:{_BRACKETED}|\[{_BRACKETED}{{0,200}}+\]){{0,200}}+\]){{1,300}}+\](?:\.\.\.|…)?"
)
_OPTIONAL_ARGUMENT = re.compile(_OPTIONAL)
# `git add [<options>] <path>`, up to the last bracket of its line.
_SYNOPSIS = re.compile(
    r"(?m)(?:^|(?<=: ))[ \t]*+(?P<command>[a-z][a-z0-9-]*+(?: [a-z][a-z0-9-]*+){0,3}+"
    r"(?: (?:--?[\w=-]++|<[^<>\n]{1,40}+>)){0,5}+ (?:\[[-<(\[]|\([-<])[^\n]{0,300}[\])>](?:\.\.\.)?)"
)
# Printable ASCII and the accented letters of a translated `--sort=clé`; Chinese has no spaces to stop at.
_RUN = re.compile(r"[!#-&(-~\xc0-\u024f\u0370-\u052f]++")
_OPENING, _CLOSING = "([{`", ")]}`.,;:!?"
_CODE = re.compile(
    r"""
      ^--\[?[^\W_] | ^-[A-Za-z0-9?](?![\w-]|[.,]\d)(?<!\d)             # options
    | [^\W_]_++[^\W_] | ^_++\w | \w_$ | \w::\w | \w->\w | \w\(\) | ^@\w   # identifiers
    | \S=\S | \w=$ | \w\|\S | \\ | \w\^ | \w~\d | \w@\{
    | ^(?:~|\.\.?)?/[\w.*] | [\w*]/$ | /\* | ^\*?\.[A-Za-z]            # paths
    | ^(?a:[A-Za-z][\w./-]*[\w-]{2}\.[a-z*][\w./*-]*)$ | ^(?a:[a-z]{2}\.[a-z]{3}[\w.]*)$
    | \w\(\d\) | \w\[\S | \]\w | ^v\d+\.\d | ^\d+\.\d+[a-z]+\d            # manual pages, keys, versions
    | ^(?i:ctrl|alt|shift|cmd|strg|meta)\+ | ^0x[0-9A-Fa-f]+$
    """,
    re.VERBOSE,
)
_CODE_IF_COPIED = re.compile(r"^[-*]+[A-Za-z]|[a-z]!?[/:.][a-z]|\d%.*[a-z]|^[a-z]{2,}[A-Z]")
_LONGEST_RUN = 200
_QUOTED = re.compile(
    r"""(?<![A-Za-z0-9\xc0-\u024f])(?:'(?:[^'\n]|(?<=\w)'(?=\w)){1,100}+'|`[^`'\n]{1,100}+'|"[^"\n]{1,100}+")"""
    r"(?![A-Za-z0-9])|[«“„‘‚»「][^«»“”„‘’‚「」\n]{1,100}+[»”“’‘«」]"
)
_LINE_OPENING = re.compile(r"(?m)^[ \t]*+([a-z][a-z0-9-]*+(?: [a-z][a-z0-9-]*+){1,3}+)")
_SIGNS = re.compile(r"[A-Za-z]|[^\w\s]++")
_COMMAND = re.compile(r"[a-z][a-z0-9-]*+(?: [a-z][a-z0-9-]*+){0,3}+ (?:--?[a-z]|\[?<)")


def address_masks(text: str) -> Iterator[Mask]:
    return (Mask(*found.span(), NAME) for found in _ADDRESS.finditer(text))


def command_masks(text: str, translations: Sequence[str]) -> Iterator[Mask]:
    """Usage lines, quoted commands, and quotations or openings of lines that the translator has copied."""
    yield from (Mask(*found.span("command"), NAME) for found in _SYNOPSIS.finditer(text))
    yield from (Mask(*found.span(), NAME) for found in _OPTIONAL_ARGUMENT.finditer(text))
    for found in _QUOTED.finditer(text):
        inner = found[0][1:-1].strip()
        is_copied = inner[:1].islower() and _is_copied(inner, text, translations)
        if _COMMAND.match(inner) or (inner.isascii() and (is_copied or _SIGNS.fullmatch(inner))):
            start = text.index(inner, found.start() + 1)
            yield Mask(start, start + len(inner), NAME)
    copied = {words for other in translations if other != text for _, words in _line_openings(other)}
    for start, words in _line_openings(text) if copied else ():
        if words in copied:
            yield Mask(start, start + len(words), NAME)


def _line_openings(text: str) -> Iterator[tuple[int, str]]:
    """The first four, three and two words of each line, if they could be a command."""
    for found in _LINE_OPENING.finditer(text):
        words = found[1].split()
        yield from ((found.start(1), " ".join(words[:count])) for count in range(len(words), 1, -1))


def identifier_masks(text: str, unmasked: str, translations: Sequence[str]) -> Iterator[Mask]:
    """`unmasked` is the text with spaces where it is masked already."""
    for run in _RUN.finditer(unmasked):
        core = run[0].lstrip(_OPENING)
        start = run.end() - len(core)
        core = core.rstrip(_CLOSING)
        for opening, closing in ("()", "[]"):
            if core.count(opening) > core.count(closing) and unmasked.startswith(closing, start + len(core)):
                core += closing
        if _CODE.search(core[:_LONGEST_RUN]) or (
            _CODE_IF_COPIED.search(core) and _is_copied(core, text, translations)
        ):
            yield Mask(start, start + len(core), NAME)


def _is_copied(written: str, text: str, translations: Sequence[str]) -> bool:
    return any(
        written in other and re.search(rf"(?<![A-Za-z]){re.escape(written)}(?![A-Za-z])", other)
        for other in translations
        if other != text
    )
