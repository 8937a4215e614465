"""Paired sentences as a translation memory, a table, or JSON Lines."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from lexweave.errors import InputError
from lexweave.reading.documents.model import SentencePair
from lexweave.writing.tables import Cell, delimited
from lexweave.writing.tmx import memory
from lexweave.writing.xml import element, opening


def pairs_as_json(pairs: Sequence[SentencePair], langs: Sequence[str]) -> Iterator[str]:
    """A row names its documents only where there are several in a language."""
    keys = ["sentences", "texts", "score"]
    keys += ["documents"] * (len({pair.documents[langs[0]] for pair in pairs}) > 1)
    for pair in pairs:
        yield json.dumps({key: getattr(pair, key) for key in keys}, ensure_ascii=False) + "\n"


def pairs_as_tsv(pairs: Sequence[SentencePair], langs: Sequence[str]) -> Iterator[str]:
    rows: Iterable[list[Cell]] = ([*(pair.texts[lang] for lang in langs), pair.score] for pair in pairs)
    return delimited([[*langs, "score"], *rows], "\t")


def pairs_as_tmx(pairs: Sequence[SentencePair], langs: Sequence[str]) -> Iterator[str]:
    return memory((_unit(pair) for pair in pairs if pair.score), langs[0], "sentence")


WRITERS = {"tmx": pairs_as_tmx, "tsv": pairs_as_tsv, "jsonl": pairs_as_json}


def format_of(output: str | Path, named: str | None) -> str:
    name = named or ("tsv" if str(output) == "-" else Path(output).suffix.lower().lstrip("."))
    if name not in WRITERS:
        raise InputError("pairs are written as .tmx, .tsv or .jsonl; name one of those", output)
    return name


def _unit(pair: SentencePair) -> Iterator[str]:
    yield "<tu>"
    yield "  " + element("prop", f"{pair.score:.2f}", type="x-score")
    for lang, text in pair.texts.items():
        if text:
            places = {"x-document": pair.documents[lang], "x-paragraph": str(pair.paragraphs[lang][0])}
            properties = "".join(element("prop", value, type=kind) for kind, value in places.items())
            yield f"  {opening('tuv', {'xml:lang': lang})}{properties}{element('seg', text)}</tuv>"
    yield "</tu>"
