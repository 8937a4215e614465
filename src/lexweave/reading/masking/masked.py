"""A text as the parser reads it, and the way from the parser's tokens back to what was written."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from unicodedata import category, normalize

from lexweave.errors import InputError
from lexweave.model.fields import CODE, NO_SPACE_AFTER, WRITTEN, escaped
from lexweave.reading.bitext.units import Text
from lexweave.reading.masking.literals import address_masks, command_masks, identifier_masks
from lexweave.reading.masking.markup import markup_masks
from lexweave.reading.masking.model import BREAK, NAME, NOTHING, SPACE, Mask
from lexweave.reading.masking.placeholders import choice_masks, placeholder_masks
from lexweave.reading.problems import quoted

_SPACING = re.compile(r"[\s\x00-\x1f\x7f\ufeff]+")
_NOT_SPACING = re.compile(r"[^\s\x00-\x1f\x7f\ufeff]+")
_INNER_SPACING = re.compile(r"[^\S \t]+")
_BREAKING_SPACING = re.compile(r"(?:[^\S\xa0\u202f]|[\x00-\x1f\x7f\ufeff])+")
_BRACKET_IN_WORD = re.compile(r"\w[()\[\]{}<>]|[()\[\]{}<>]\w")
_TAGS_OF_SIGNS = ("PUNCT", "SYM", "CCONJ", "PART")
_LONGEST_CODE = 100
_FORM, _LEMMA, _UPOS, _XPOS, _FEATS, _MISC = 1, 2, 3, 4, 5, 9

Row = list[str]

_STAND_INS = {"word": NAME, "formatting": NOTHING, "space": SPACE}
_PLAIN = re.compile(r"(?:[^\W_]++[,.;:!?]?+(?: |$))*+")
_CAMEL_CASE = re.compile(r"[a-z][A-Z]")
_JOINING = re.compile(r"[!-/:-@\[-`{-~]*")
_QUOTE_BEFORE = re.compile(r"""(?:(?<![A-Za-z\xc0-\u024f])['`]|["“„‘‚»「\[]|[«‹]\s?)\Z""")
_QUOTE_AFTER = re.compile(r"""['"”“’‘«」\]]|\s?[»›]""")


@dataclass
class _Token:
    row: Row
    words: list[Row] = field(default_factory=list)
    start: int = 0
    stop: int = 0
    is_code: bool = False
    space_after: bool = True


class MaskedText:
    def __init__(self, text: Text, translations: Sequence[str] = (), *, tokenised: bool = False) -> None:
        # Tokens that were given are neither joined nor split, not even at a space of another kind.
        inner = (Mask(*found.span(), NOTHING) for found in _INNER_SPACING.finditer(text.written))
        found = list(inner) if tokenised else find_masks(text, translations)
        self._written, masks = _composed(text.written, found)
        self._plain = ""
        # Where each character of the plain text starts and stops in the written one.
        self._starts: list[int] = []
        self._stops: list[int] = []
        self._codes: list[int] = []
        place = 0
        for mask in masks:
            self._keep(place, mask.start)
            self._stand_in(mask)
            place = mask.stop
        self._keep(place, len(self._written))
        blocks = (_SPACING.sub(" ", block).strip() for block in self._plain.split(BREAK))
        self.blocks = [block for block in blocks if block]
        """What the parser reads, each by itself."""

    def _keep(self, start: int, stop: int) -> None:
        self._plain += self._written[start:stop].replace(BREAK, " ")
        self._starts += range(start, stop)
        self._stops += range(start + 1, stop + 1)

    def _stand_in(self, mask: Mask) -> None:
        # Neither a script without spaces nor `%sPlease` shows the parser where the stand-in ends.
        before = " " * (mask.is_word and category(self._plain[-1:] or " ") == "Lo")
        after = " " * (
            mask.is_word and category(self._written[mask.stop : mask.stop + 1] or " ") in ("Lo", "Lu")
        )
        for offset, character in enumerate(before + mask.stand_in + after):
            if mask.is_word and character != " ":
                self._codes.append(len(self._plain))
            self._plain += character
            self._starts.append(mask.start if offset <= len(before) else mask.stop)
            self._stops.append(mask.stop)

    def restored(self, trees: Sequence[str]) -> list[list[str]]:
        """The lines of each sentence in the trees of `blocks`, with code and markup put back."""
        sentences = [tokens for tree in trees for block in tree.split("\n\n") if (tokens := _tokens(block))]
        self._locate([token for tokens in sentences for token in tokens])
        restored = []
        place = 0
        for tokens, following in zip_longest(sentences, sentences[1:]):
            end = self._parting(tokens[-1], following[0]) if following else len(self._written)
            before = _one_line(self._written[place : tokens[0].start]).lstrip()
            for token, limit in zip(tokens, [*(t.start for t in tokens[1:]), end], strict=True):
                after = _one_line(self._written[token.stop : limit])
                self._restore(token, before, after if limit < len(self._written) else after.rstrip() + " ")
                before = ""
            text = "".join(token.row[_FORM] + " " * token.space_after for token in tokens).rstrip()
            restored.append([f"# text = {text}", *_lines(tokens)])
            place = end
        return restored

    def _locate(self, tokens: Sequence[_Token]) -> None:
        places = [place for run in _NOT_SPACING.finditer(self._plain) for place in range(*run.span())]
        spelt = _SPACING.sub("", self._plain)
        count = 0
        for token in tokens:
            letters = _SPACING.sub("", token.row[_FORM])
            if not letters or not spelt.startswith(letters, count):
                raise InputError(f"the parser's token {quoted(token.row[_FORM])} is not in the text")
            first, last = places[count], places[count + len(letters) - 1]
            count += len(letters)
            token.start, token.stop = self._starts[first], self._stops[last]
            has_stand_in = bisect_left(self._codes, first) < bisect_right(self._codes, last)
            token.is_code = has_stand_in or bool(_BRACKET_IN_WORD.search(letters))
            token.space_after = count == len(places) or places[count] > last + 1

    def _parting(self, last: _Token, first: _Token) -> int:
        """Between two sentences, closing marks go with the first and opening ones with the second."""
        space = _SPACING.search(self._written, last.stop, first.start)
        return space.end() if space else first.start

    def _restore(self, token: _Token, before: str, after: str) -> None:
        row, written = token.row, _one_line(self._written[token.start : token.stop])
        if token.is_code:
            row[_FORM] = _SPACING.sub("␣", written)[:_LONGEST_CODE] or row[_FORM]
            for word in token.words:
                word[_FORM] = word[_LEMMA] = row[_FORM]
                word[_UPOS], word[_XPOS], word[_FEATS] = "SYM", "_", "_"
                word[_MISC] = CODE
        elif not row[_FORM].isalnum() and not any(
            category(character)[0] in "LNM" for character in row[_FORM]
        ):
            # Out of their usual places, brackets and signs get any tag at all.
            for word in (word for word in token.words if word[_UPOS] not in _TAGS_OF_SIGNS):
                word[_UPOS] = "SYM" if category(row[_FORM][0])[0] == "S" or "%" in row[_FORM] else "PUNCT"
                word[_LEMMA], word[_FEATS] = word[_FORM], "_"
        plain = "", row[_FORM], " " * token.space_after
        if row[_MISC] == "_" and token.space_after and (before, written, after) == plain:
            return
        misc = [item for item in row[_MISC].split("|") if item != "_" and not item.startswith("Space")]
        misc += [NO_SPACE_AFTER] * (not token.space_after)
        misc += (
            f"{name}={escaped(value)}"
            for name, value, default in zip(WRITTEN, (before, written, after), plain, strict=True)
            if value != default
        )
        row[_MISC] = "|".join(misc) or "_"


def _composed(written: str, masks: Sequence[Mask]) -> tuple[str, Sequence[Mask]]:
    """The text with composed accents, as trees have them, and its masks where they then stand."""
    if written.isascii():
        return written, masks
    composed, moved, place = "", [], 0
    for mask in masks:
        composed += normalize("NFC", written[place : mask.start])
        start = len(composed)
        composed += normalize("NFC", written[mask.start : mask.stop])
        moved.append(Mask(start, len(composed), mask.stand_in))
        place = mask.stop
    return composed + normalize("NFC", written[place:]), moved


def _one_line(text: str) -> str:
    return text if text in ("", " ") or text.isalpha() else _BREAKING_SPACING.sub(" ", text)


def _tokens(sentence: str) -> list[_Token]:
    tokens: list[_Token] = []
    covered = 0
    for line in sentence.split("\n"):
        if not line or line[0] == "#":
            continue
        row = line.split("\t")
        first, dash, last = row[0].partition("-")
        if len(row) != _MISC + 1 or not (first.replace(".", "") + last).isdecimal():
            raise InputError(f"the parser gave {quoted(line)}, which is not a line of CoNLL-U")
        if dash:
            tokens.append(_Token(row))
            covered = int(last)
        elif first.isdecimal() and int(first) <= covered:
            tokens[-1].words.append(row)
        elif first.isdecimal():
            tokens.append(_Token(row, [row]))
    return tokens


def _lines(tokens: Sequence[_Token]) -> Iterator[str]:
    for token in tokens:
        yield "\t".join(token.row)
        yield from ("\t".join(word) for word in token.words if word is not token.row)


def find_masks(text: Text, translations: Sequence[str] = ()) -> list[Mask]:
    """In the text's order, and apart. What `translations` have copied is likelier to be code."""
    written = text.written
    if not text.codes and _PLAIN.fullmatch(written) and not _CAMEL_CASE.search(written):
        return []
    found = _Masks(written)
    found.add(Mask(code.start, code.stop, _STAND_INS[code.kind]) for code in text.codes)
    found.add(choice_masks(written))
    found.add(markup_masks(written, translations))
    found.add(address_masks(written))
    found.add(command_masks(written, translations))
    found.add(placeholder_masks(written))
    found.add(identifier_masks(written, found.unmasked(), translations))
    found.masks = _joined(sorted(found.masks), written)
    for mask in [mask for mask in found.masks if mask.is_word]:
        found.add(_quotes_around(mask, written))
    return sorted(found.masks)


class _Masks:
    """Where two overlap, the earlier find stays."""

    def __init__(self, text: str) -> None:
        self.masks: list[Mask] = []
        self._text = text
        self._taken = bytearray(len(text))

    def add(self, masks: Iterable[Mask]) -> None:
        for mask in masks:
            if self._taken.find(1, mask.start, mask.stop) < 0:
                self._taken[mask.start : mask.stop] = b"\1" * (mask.stop - mask.start)
                self.masks.append(mask)

    def unmasked(self) -> str:
        return "".join(" " if taken else c for c, taken in zip(self._text, self._taken, strict=True))


def _joined(masks: Sequence[Mask], text: str) -> list[Mask]:
    """`%s/%s` and `--depth=<n>` are one word each."""
    joined: list[Mask] = []
    for mask in masks:
        last = joined[-1] if joined else mask
        if joined and last.is_word and mask.is_word and _JOINING.fullmatch(text, last.stop, mask.start):
            joined[-1] = last._replace(stop=mask.stop)
        else:
            joined.append(mask)
    return joined


def _quotes_around(mask: Mask, text: str) -> list[Mask]:
    """Parsers take the quotes of `'%s'` for possessives and nouns."""
    before = _QUOTE_BEFORE.search(text, max(mask.start - 2, 0), mask.start)
    after = _QUOTE_AFTER.match(text, mask.stop)
    return [Mask(*before.span(), NOTHING), Mask(*after.span(), NOTHING)] if before and after else []
