"""Paired sentences as a translation memory, a table, or JSON Lines."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from lexweave.errors import InputError
from lexweave.reading.documents.model import DOUBTFUL, SentencePair
from lexweave.writing.atomic import write_text
from lexweave.writing.tables import Cell, delimited
from lexweave.writing.tmx import memory
from lexweave.writing.xml import element, opening


def write_pairs(
    pairs: Sequence[SentencePair],
    output: str | Path,
    *,
    format: str | None = None,
    min_score: float = DOUBTFUL,
) -> None:
    """Writes rows of `pair`, such as those that you have chosen among them.

    Args:
        pairs: At least one row.
        output: A file, or `-` for standard output.
        format: `tmx`, `tsv` or `jsonl`. By default it is the suffix of `output`, and `tsv` for `-`.
        min_score: The least score of a row in TMX or TSV. JSON Lines has all rows.

    >>> _ = Path("en.txt").write_text("It opens at 9. It closes at 17, and at 20 in the summer months.")
    >>> _ = Path("it.txt").write_text("Apre alle 9.")
    >>> lexweave.write_pairs(lexweave.pair({"en": "en.txt", "it": "it.txt"}), "sure.tsv", min_score=0.6)
    >>> Path("sure.tsv").read_text(encoding="utf-8-sig").splitlines()[1].split("\\t")[:2]
    ['It opens at 9.', 'Apre alle 9.']
    """
    format = format_of(output, format)
    if not pairs:
        raise InputError("there are no pairs to write", output)
    written = [pair for pair in pairs if pair.score >= min_score or format == "jsonl"]
    write_text(output, WRITERS[format](written, list(pairs[0].texts)))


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
