"""Documents and their translations, without a store."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from lexweave.errors import InputError
from lexweave.reading.documents.model import DOUBTFUL, PairingOptions, SentencePair


def pair(
    documents: Mapping[str, str | Path | Sequence[str | Path]],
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
        documents: For each language, a file, a folder, a glob or a list of those. Files are matched by name.
            Each further language is paired with the first.
        lines: Take each line of a text file as one sentence.
        neural: Use sentence vectors too. It needs the `neural` extra.
        encoder: The Hugging Face name or the folder of a sentence encoder. It implies `neural`.
        output: A file to write the rows to as well, or `-` for standard output.
        format: As for `write_pairs`.
        min_score: As for `write_pairs`.
        force: Pair documents that seem to be in other languages, or no translations of each other.
        skip_invalid: Leave out the documents that are refused, and go on.
        encoding: The code page of files that are not Unicode.

    >>> _ = Path("en.txt").write_text("The museum opens at 9. It closes at 17, and at 20 in summer.")
    >>> _ = Path("it.txt").write_text("Il museo apre alle 9. Chiude alle 17. In estate, alle 20.")
    >>> [row.sentences for row in lexweave.pair({"en": "en.txt", "it": "it.txt"}, output="museum.tmx")]
    [{'en': [0], 'it': [0]}, {'en': [1], 'it': [1, 2]}]
    """
    from lexweave.align.learned.sentence_vectors import SentenceEncoder
    from lexweave.reading.documents.pairs import document_languages, pair_documents
    from lexweave.writing.sentence_pairs import format_of

    languages = document_languages(documents)
    format = None if output is None else format_of(output, format)  # Refused before the work, not after.
    encode = SentenceEncoder(encoder) if neural or encoder else None
    options = PairingOptions(
        by_line=lines, encoding=encoding, skip_invalid=skip_invalid, force=force, encode=encode
    )
    pairs = [group.row(languages) for group in pair_documents(documents, options)]
    if output is not None:
        write_pairs(pairs, output, format=format, min_score=min_score)
    return pairs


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
    from lexweave.writing.atomic import write_text
    from lexweave.writing.sentence_pairs import WRITERS, format_of

    format = format_of(output, format)
    if not pairs:
        raise InputError("there are no pairs to write", output)
    written = [pair for pair in pairs if pair.score >= min_score or format == "jsonl"]
    write_text(output, WRITERS[format](written, list(pairs[0].texts)))
