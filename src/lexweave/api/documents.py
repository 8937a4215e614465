"""Documents and their translations, without a store."""

from collections.abc import Mapping, Sequence
from pathlib import Path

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
        encoding: The files' encoding, if it is not to be detected.

    >>> _ = Path("en.txt").write_text("The museum opens at 9. It closes at 17, and at 20 in summer.")
    >>> _ = Path("it.txt").write_text("Il museo apre alle 9. Chiude alle 17. In estate, alle 20.")
    >>> [row.sentences for row in lexweave.pair({"en": "en.txt", "it": "it.txt"}, output="museum.tmx")]
    [{'en': [0], 'it': [0]}, {'en': [1], 'it': [1, 2]}]
    """
    from lexweave.align.learned.sentence_vectors import SentenceEncoder
    from lexweave.reading.documents.pairs import document_languages, pair_documents
    from lexweave.writing.sentence_pairs import format_of, write_pairs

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
