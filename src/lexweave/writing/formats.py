"""The formats in which concepts are exported. Each writer is imported only when it is asked for."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol

from lexweave.model.concepts import Concept, ConceptInContext, Entry


class Selection(Protocol):
    """The concepts to write. `evidence` is the most occurrences to give with each; None gives all."""

    @property
    def langs(self) -> Sequence[str]:
        """The languages to write, in order."""

    @property
    def wants_evidence(self) -> bool: ...

    def concepts(self, evidence: int | None = 0, *, forms: bool = False) -> Iterator[Concept]: ...

    def entries(self, evidence: int = 0) -> Iterator[Entry]: ...

    def in_context(self) -> Iterator[ConceptInContext]: ...

    def need_every_language(self) -> None:
        """For formats that tell languages by position alone."""


class ExportFormat(NamedTuple):
    """A format that can be exported."""

    summary: str
    file_name: str
    """A name for such a file, or for its folder."""


class _Format(NamedTuple):
    summary: str
    file_name: str
    writer: str
    """The module in `lexweave.writing` and the function, which takes a selection and a destination."""


_ONTOLEX = "OntoLex-Lemon in Turtle, with translations and attested forms."
_LMF = "A wordnet in WN-LMF, with a lexicon for each language."

FORMATS = {
    "tbx": _Format(
        "A termbase in TBX-Basic v3, with parts of speech, status and examples.", "terms.tbx", "tbx:write_v3"
    ),
    "tbx2": _Format(
        "A termbase in TBX v2 (martif), which many translation tools still need.", "terms.tbx", "tbx:write_v2"
    ),
    "tmx": _Format("Concepts as a TMX 1.4b translation memory.", "terms.tmx", "tmx:write"),
    "csv": _Format("A glossary with commas between its columns.", "terms.csv", "tables:write_csv"),
    "tsv": _Format("A glossary with tabs between its columns.", "terms.tsv", "tables:write_tsv"),
    "xlsx": _Format("A glossary as an Excel workbook.", "terms.xlsx", "xlsx:write"),
    "jsonl": _Format("A line of JSON for each concept.", "concepts.jsonl", "lines:write_jsonl"),
    "graphml": _Format("Concepts and their terms as a graph.", "concepts.graphml", "graphml:write"),
    "ontolex": _Format(_ONTOLEX, "lexicon.ttl", "ontolex:write_concepts"),
    "lmf": _Format(_LMF, "wordnet.xml", "lmf:write_concepts"),
    "linearised": _Format("A line for each concept, as a ||| b.", "concepts.txt", "lines:write_linearised"),
    "subtrees": _Format(
        "Paired CoNLL-U subtrees, with reasons and sentence ids in comments. A folder gets a file for each "
        "language, and a .conllu file the languages in turn.",
        "subtrees",
        "subtrees:write",
    ),
}


def export_formats() -> Mapping[str, ExportFormat]:
    """The formats that `store.export.concepts` writes, by name.

    >>> lexweave.export_formats()["xlsx"].summary
    'A glossary as an Excel workbook.'
    """
    return _described(FORMATS)


TERMBASE_FORMATS = {
    "tbx2": _Format("TBX v2, for Weblate and Trados.", "termbase.tbx", "termbase:write_tbx2"),
    "sheet": _Format("An Excel workbook for reviewers to fill in.", "review.xlsx", "termbase:write_sheet"),
    "deepl": _Format("A glossary for DeepL or Google Translate.", "glossary.tsv", "termbase:write_deepl"),
    "omegat": _Format("The termbase as OmegaT's glossary.", "glossary.txt", "termbase:write_omegat"),
    "memoq": _Format("The termbase as memoQ's CSV.", "termbase.csv", "termbase:write_memoq"),
    "tbx": _Format("TBX-Basic v3, the current standard.", "termbase.tbx", "termbase:write_tbx"),
    "xlsx": _Format("An Excel workbook with every detail.", "termbase.xlsx", "termbase:write_xlsx"),
    "csv": _Format("A table with commas between its columns.", "termbase.csv", "termbase:write_csv"),
    "tsv": _Format("A table with tabs between its columns.", "termbase.tsv", "termbase:write_tsv"),
    "ontolex": _Format(_ONTOLEX, "lexicon.ttl", "ontolex:write_terms"),
    "lmf": _Format(_LMF, "wordnet.xml", "lmf:write_terms"),
}
"""Each of these writers takes entries, their languages and a destination."""
WITH_FORMS = ("ontolex", "lmf", "tbx", "tbx2", "csv", "tsv", "xlsx")
WITHOUT_PROPOSALS = ("omegat", "memoq", "deepl")
"""Their tools would offer a proposal like an approved term."""


def termbase_formats() -> Mapping[str, ExportFormat]:
    """The formats that `store.export.terms` writes, by name.

    >>> lexweave.termbase_formats()["omegat"].file_name
    'glossary.txt'
    """
    return _described(TERMBASE_FORMATS)


def _described(formats: Mapping[str, _Format]) -> dict[str, ExportFormat]:
    return {name: ExportFormat(each.summary, each.file_name) for name, each in formats.items()}
