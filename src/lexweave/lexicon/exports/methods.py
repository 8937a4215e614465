"""`store.export`."""

import logging
import os
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from lexweave.concepts.filter import ALL_LIKELY, ConceptFilter
from lexweave.errors import InputError, choices
from lexweave.lang.codes import language_code
from lexweave.lexicon.base import StoreBase
from lexweave.lexicon.exports import selection as exporting
from lexweave.lexicon.exports.settling import between_jobs
from lexweave.lexicon.settings import File
from lexweave.termbase.filter import DOMAIN_TERMS, TermFilter
from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.formats import TERMBASE_FORMATS, WITH_FORMS, WITHOUT_PROPOSALS

if TYPE_CHECKING:
    from lexweave.termbase.findings import Audit
    from lexweave.termbase.model import TermEntry


logger = logging.getLogger(__name__)


class Exports(StoreBase):
    """Each method streams to `output`, which appears whole or not at all. None is standard output.

    It waits for a job that is running.
    """

    def concepts(
        self,
        format: str,
        output: Destination = None,
        where: ConceptFilter = ALL_LIKELY,
        *,
        evidence: bool = False,
        limit: int | None = None,
        **filters: Any,
    ) -> int:
        """Writes concepts, and gives their number.

        Args:
            format: A name from `lexweave.export_formats()`.
            output: The file to write. For `subtrees`, a folder gets a file for each language.
            where: Which concepts. Two or more `langs` are the languages written, in order.
            evidence: For `jsonl`: give every occurrence too.
            limit: At most so many.
            filters: The fields of `ConceptFilter`.

        >>> store.export.concepts("tbx", "terms.tbx", langs=["en", "it"], limit=10)
        10
        """
        where = replace(where, **filters)
        export = partial(
            exporting.export_concepts, self._graph, format, output, where, evidence=evidence, limit=limit
        )
        return between_jobs(self._graph, export, output)

    def terms(
        self,
        format: str,
        output: Destination = None,
        where: TermFilter = DOMAIN_TERMS,
        *,
        limit: int | None = None,
        **filters: Any,
    ) -> int:
        """Writes the termbase, and gives the number of its entries.

        Args:
            format: A name from `lexweave.termbase_formats()`.
            output: The file to write.
            where: Which entries, and which languages in which order.
            limit: At most so many.
            filters: The fields of `TermFilter`.

        >>> store.export.terms("tbx2", "termbase.tbx", langs=["en", "it"], limit=10)
        10
        """
        from lexweave.lexicon.terms.listing import TermListing
        from lexweave.termbase.changes import noted

        if format not in TERMBASE_FORMATS:
            raise InputError(f'no termbase format "{format}"; the formats are: {choices(TERMBASE_FORMATS)}')

        def listed() -> tuple[list["TermEntry"], Sequence[str]]:
            chosen = replace(where, **filters)
            proposing = not chosen.accepted and format not in WITHOUT_PROPOSALS
            listing = TermListing(self._graph, chosen, proposing=proposing)
            return list(map(noted, listing.with_examples(listing.entries(limit)))), listing.langs

        entries, langs = between_jobs(self._graph, listed)
        if format in WITH_FORMS:
            entries = list(exporting.entries_with_forms(self._graph, entries))
        resolve_name(f"lexweave.writing.{TERMBASE_FORMATS[format].writer}")(entries, langs, output)
        if not entries:
            logger.warning("no entry passes the filters, so the export holds none")
        return len(entries)

    def audit(self, audit: "Audit", format: str, output: Destination = None) -> None:
        """A row for each finding of an audit.

        Args:
            audit: As `store.audit` gave it.
            format: As for `lexweave.write_findings`.
            output: The file to write.

        >>> store.export.audit(store.audit("demo", "en", "it"), "xlsx", "findings.xlsx")
        """
        from lexweave.writing.findings import write_findings

        write_findings(audit, format, output)

    def conllu(self, corpus: str, lang: str, output: Destination = None) -> None:
        """One language's sentences, as they were imported.

        Args:
            corpus: Its name in the store.
            lang: One of its languages.
            output: The file to write.

        >>> store.export.conllu("demo", "it", "it.conllu")
        """
        between_jobs(self._graph, partial(exporting.export_conllu, self._graph, corpus, lang, output), output)

    def pharaoh(
        self,
        corpus: str,
        source: str,
        target: str,
        output: Destination = None,
        *,
        tokens: bool = False,
        mark_possible: bool = False,
    ) -> None:
        """A line of word links for each sentence pair, counted from 0.

        Args:
            corpus: Its name in the store.
            source: The language left of the dash.
            target: The language right of it.
            output: The file to write.
            tokens: Count surface tokens, not words.
            mark_possible: Write Possible links as `3?5`.

        >>> store.export.pharaoh("demo", "en", "it", "en-it.links")
        """
        lines = partial(exporting.pharaoh_lines, self._graph, corpus, source, target, tokens=tokens)
        between_jobs(self._graph, lambda: write_text(output, lines(mark_possible=mark_possible)), output)

    def gf(
        self,
        folder: File,
        where: ConceptFilter = ALL_LIKELY,
        *,
        dictionaries: Sequence[File] = (),
        **filters: Any,
    ) -> None:
        """A Grammatical Framework grammar: the concepts, and clauses to use them in.

        Args:
            folder: Where the modules go. Its other files are left alone.
            where: Which concepts.
            dictionaries: Morphological dictionaries, such as `MorphoDictIta.gf`.
            filters: The fields of `ConceptFilter`.

        >>> store.export.gf("grammar", langs=["en", "it"])
        """
        from lexweave.lexicon.exports.grammar import export_gf

        files = [Path(file) for file in dictionaries]
        between_jobs(
            self._graph, partial(export_gf, self._graph, Path(folder), replace(where, **filters), files)
        )

    def features(
        self,
        trees: File,
        lang: str,
        output: Destination = None,
        *,
        to: Sequence[str] = (),
        format: str | None = None,
        maps: File | None = None,
        encoding: str | None = None,
    ) -> None:
        """Trees as feature structures, with the store's translations on each head.

        Args:
            trees: A stored corpus, or a CoNLL-U file.
            lang: The language of the trees.
            output: The file to write.
            to: The languages of the translations. By default a corpus's other languages, and none for a file.
            format: `xml` or `json`. By default `json` for a .json file, else `xml`.
            maps: A folder of your own map files.
            encoding: The files' encoding, if it is not to be detected.

        >>> store.export.features("demo", "en", "demo.json", to=["it"])
        """
        from lexweave.lexicon.exports.translating import corpus_features, features
        from lexweave.reading.conllu.sentences import read
        from lexweave.translate.transfer.maps import load_maps
        from lexweave.translate.transfer.structure_files import as_record, json_chunks, xml_chunks
        from lexweave.translate.transfer.structures import analyse

        if format not in (None, "xml", "json"):
            raise InputError(f'no format "{format}"; the formats are: json, xml')
        name, rules = os.fspath(trees), load_maps(Path(maps) if maps else None, encoding)
        as_json = format == "json" if format else Path(output or "").suffix.lower() == ".json"

        def export() -> None:
            if not _is_file(name):
                records = corpus_features(self._graph, name, lang, to, rules)
            elif to:
                records = features(self._graph, read(name, encoding, language_code(lang)), lang, to, rules)
            else:
                records = (
                    as_record(analyse(t, rules), {}) for t in read(name, encoding, language_code(lang))
                )
            write_text(output, json_chunks(records) if as_json else xml_chunks(records))

        if to or not _is_file(name):
            between_jobs(self._graph, export, "-" if name == "-" else output)
        else:
            export()

    def maps(self, folder: File) -> None:
        """The three map files that make feature structures, to edit and to pass as `maps`.

        Args:
            folder: Where to write them.

        >>> store.export.maps("my-maps")
        """
        from lexweave.translate.transfer.maps import copy_shipped_maps

        copy_shipped_maps(Path(folder))


def _is_file(name: str) -> bool:
    return name == "-" or ".conll" in name or (os.path.exists(name) and not os.path.isdir(name))
