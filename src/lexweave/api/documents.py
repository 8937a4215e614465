"""Documents and their translations, without a store."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

from lexweave.errors import InputError
from lexweave.reading.documents.model import DOUBTFUL, PairingOptions, SentencePair
from lexweave.reading.sources import Source


def pair(
    documents: Mapping[str, Source],
    *,
    lines: bool = False,
    neural: bool = False,
    encoder: str | None = None,
    output: str | Path | None = None,
    format: str | None = None,
    min_score: float = DOUBTFUL,
    force: bool = False,
    skip_invalid: bool = False,
    encoding: str | None = None,
) -> list[SentencePair]:
    """Finds which sentences of documents and their translations say the same. Every sentence is in one row.

    Args:
        documents: for each language, a file, a folder, a glob or a list of those. Files are matched by name.
            Each further language is paired with the first.
        lines: take each line of a text file as one sentence.
        neural: use sentence vectors too. It needs the `neural` extra.
        encoder: the Hugging Face name or the folder of a sentence encoder. It implies `neural`.
        output: a file to write the rows to as well, or `-` for standard output.
        format: `tmx`, `tsv` or `jsonl`. By default it is the suffix of `output`, and `tsv` for `-`.
        min_score: the least score of a row in TMX or TSV. JSON Lines has all rows.
        force: pair documents that seem to be in other languages, or no translations of each other.
        skip_invalid: leave out the documents that are refused, and go on.
        encoding: the code page of files that are not Unicode.

    >>> from pathlib import Path
    >>> _ = Path("en.txt").write_text("The museum opens at 9. It closes at 17, and at 20 in summer.")
    >>> _ = Path("it.txt").write_text("Il museo apre alle 9. Chiude alle 17. In estate, alle 20.")
    >>> [row.sentences for row in lexweave.pair({"en": "en.txt", "it": "it.txt"}, output="museum.tmx")]
    [{'en': [0], 'it': [0]}, {'en': [1], 'it': [1, 2]}]
    """
    from lexweave.align.learned.sentence_vectors import SentenceEncoder
    from lexweave.reading.documents.pairs import document_languages, pair_documents
    from lexweave.writing.atomic import write_text
    from lexweave.writing.sentence_pairs import pairs_as_json

    languages = document_languages(documents)
    writer = None if output is None else _writer(output, format)
    encode = SentenceEncoder(encoder) if neural or encoder else None
    options = PairingOptions(
        by_line=lines, encoding=encoding, skip_invalid=skip_invalid, force=force, encode=encode
    )
    rows = [group.row(languages) for group in pair_documents(documents, options)]
    if writer:
        written = [row for row in rows if row.score >= min_score or writer is pairs_as_json]
        write_text(output, writer(written, languages))
    return rows


def _writer(
    output: str | Path, format: str | None
) -> Callable[[Sequence[SentencePair], Sequence[str]], Iterator[str]]:
    from lexweave.writing.sentence_pairs import pairs_as_json, pairs_as_tmx, pairs_as_tsv

    writers = {"tmx": pairs_as_tmx, "tsv": pairs_as_tsv, "jsonl": pairs_as_json}
    name = format or ("tsv" if str(output) == "-" else Path(output).suffix.lower().lstrip("."))
    if name not in writers:
        raise InputError("pairs are written as .tmx, .tsv or .jsonl; name one of those", output)
    return writers[name]
