"""Finds all that is not language in a text."""

import re
from collections.abc import Iterable, Sequence

from lexweave.reading.bitext.units import Text
from lexweave.reading.masking.icu import choice_masks
from lexweave.reading.masking.literals import address_masks, command_masks, identifier_masks
from lexweave.reading.masking.markup import markup_masks
from lexweave.reading.masking.model import NAME, NOTHING, SPACE, Mask
from lexweave.reading.masking.placeholders import placeholder_masks

_STAND_INS = {"word": NAME, "formatting": NOTHING, "space": SPACE}
_PLAIN = re.compile(r"(?:[^\W_]++[,.;:!?]?+(?: |$))*+")
_CAMEL_CASE = re.compile(r"[a-z][A-Z]")
_JOINING = re.compile(r"[!-/:-@\[-`{-~]*")
_QUOTE_BEFORE = re.compile(r"""(?:(?<![A-Za-z\xc0-\u024f])['`]|["“„‘‚»「\[]|[«‹]\s?)\Z""")
_QUOTE_AFTER = re.compile(r"""['"”“’‘«」\]]|\s?[»›]""")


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
