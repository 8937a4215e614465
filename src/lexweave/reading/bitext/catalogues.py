"""What PO and MO files share: gettext's messages, header and plural forms, and the units that they give."""

import gettext
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import NamedTuple

from lexweave.lang.codes import base_language, locale_language
from lexweave.lang.plurals import SEVERAL
from lexweave.reading.bitext.direction import TranslationDirection, in_order, target_language
from lexweave.reading.bitext.units import BitextFile, Text, Unit

_CHARSET = re.compile(r"Content-Type:[^\n]*?charset=([\w.:-]+)", re.IGNORECASE)
_CREDITS = re.compile(r"translator[-_ ]credits|(NAME|EMAIL) OF TRANSLATORS")
_MESSAGES_TO_JUDGE_BY = 200
_ENGLISH_WORDS = frozenset({"the", "and", "with", "not", "cannot", "this", "that", "from", "you", "your"})


class Message(NamedTuple):
    line: int
    context: str
    sources: Sequence[str]
    """The msgid, and the plural's if it has one."""
    translations: Sequence[str]
    """One for each plural form."""
    reference: str = ""
    left_out: str = ""
    """Why it is no translation, if the file says so."""
    fault: str = ""


Messages = Callable[[BitextFile], Iterator[Message]]


def charset_of(header: str) -> str | None:
    found = _CHARSET.search(header)
    # A template's header has the word itself.
    return found[1] if found and found[1] != "CHARSET" else None


def catalogue_direction(messages: Messages, file: BitextFile) -> TranslationDirection:
    return _direction(list(islice(messages(file), _MESSAGES_TO_JUDGE_BY)), file.name)


def catalogue_units(messages: Messages, file: BitextFile) -> Iterator[Unit]:
    """A message with a plural gives two units, and in an audit one for each form."""
    rest = messages(file)
    start = list(islice(rest, _MESSAGES_TO_JUDGE_BY))
    direction = _direction(start, file.name)
    source_index = direction.source_index(file.languages)
    if source_index is None:
        raise direction.mismatch(file)
    direction.record(file, source_index)
    forms = _plural_forms(_header(start))
    for message in chain(start, rest):
        if message.fault:
            yield file.invalid(message.fault, message.line)
        elif message.sources[0].strip():
            if file.problems.reads_originals and not source_index:
                # Each original stands in for its translation, which may be lacking.
                message, forms = message._replace(translations=message.sources), None
            pairs, units = _pairs(message, forms, every=file.problems.reads_drafts), []
            for context, source, target in pairs:
                texts = in_order(source_index, Text(source), Text(target))
                units.append(Unit(texts, message.line, None, context, message.reference, source_index))
            yield from file.admitted(units, _why_left_out(message, pairs), *message.sources)


def _why_left_out(message: Message, pairs: Sequence[object]) -> str:
    if message.left_out:
        return message.left_out
    if not pairs:
        lacks_rule = len(message.sources) > 1 and all(map(str.strip, message.translations))
        return "with plural forms that the header does not explain" if lacks_rule else "untranslated"
    is_credit = _CREDITS.fullmatch(message.sources[0]) or _CREDITS.fullmatch(message.context)
    return "naming translators" if is_credit else ""


def _pairs(message: Message, forms: Sequence[int] | None, *, every: bool) -> list[tuple[str, str, str]]:
    """The context, source and translation of the singular and of the plural, or of `every` plural form."""
    count = len(message.translations)
    if len(message.sources) == 1:
        forms = [0]
    elif forms is None:
        forms = [0, count - 1] if count <= 2 else []
    # Two messages may share a plural, or have it as their singular.
    plural_context = ", ".join(filter(None, [message.context, f'plural of "{message.sources[0]}"']))
    sides = list(zip((message.context, plural_context), message.sources, forms, strict=False))
    others = (form for form in range(count * every) if form not in forms)
    sides += [(f"{plural_context}, form {form}", message.sources[-1], form) for form in others]
    return [
        (context, source, message.translations[form])
        for context, source, form in sides
        if form < count and message.translations[form].strip()
    ]


def _plural_forms(header: Mapping[str, str]) -> tuple[int, int] | None:
    """Which forms translate the singular and the plural."""
    if rule := re.search(r"\bplural\s*=([^;]+)", header.get("plural-forms", "")):
        with suppress(ValueError, ArithmeticError):
            form = gettext.c2py(rule[1].strip())
            return abs(form(1)), abs(form(SEVERAL))
    return None


def _header(start: Iterable[Message]) -> dict[str, str]:
    headers = (each for each in start if not each.fault and not each.sources[0] and not each.context)
    text = next((header.translations[0] for header in headers), "")
    fields = (line.partition(":") for line in text.split("\n"))
    return {name.strip().lower(): value.strip() for name, _, value in fields}


def _direction(start: Sequence[Message], name: str) -> TranslationDirection:
    header = _header(start)
    translated = [each for each in start if not each.fault and each.sources[0] and any(each.translations)]
    source = locale_language(header.get("x-source-language", ""))
    if not source and _is_english(each.sources[0] for each in translated):
        source = "en"
    declared = locale_language(header.get("language") or header.get("x-language", ""))
    team = locale_language(header.get("language-team", "").partition("<")[0])
    # Templates come with English in these fields, and translators forget them.
    if source == "en" and not _is_english(each.translations[0] for each in translated):
        declared, team = (None if base_language(code or "") == "en" else code for code in (declared, team))
    return TranslationDirection(source, target_language(declared, name) or team)


def _is_english(texts: Iterable[str]) -> bool:
    """Catalogues seldom name their source language, and English is the one to be mistaken for another."""
    words = [word for text in texts for word in text.lower().split()]
    return sum(word in _ENGLISH_WORDS for word in words) >= max(2, 0.03 * len(words))
