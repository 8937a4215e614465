"""The methods that grow a store."""

import dataclasses
import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from lexweave.concepts.segments import DEFAULT_THRESHOLD
from lexweave.lexicon.base import StoreBase
from lexweave.lexicon.settings import DEFAULT_EXTRACTION, Extraction, File, method_of, with_keywords
from lexweave.store.runs import Run

if TYPE_CHECKING:
    from lexweave.lexicon.building.planning import Comparison
    from lexweave.reading.loading import ReadOptions
    from lexweave.reading.parallel import Source
    from lexweave.store.propagation import Propagation


class Building(StoreBase):
    """Building. Each method gives its `Run`, or None if there was nothing to do."""

    def build(
        self,
        corpus: str,
        files: Mapping[str, "Source"],
        extraction: Extraction = DEFAULT_EXTRACTION,
        *,
        replace: bool = False,
        withdraw: bool | None = None,
        reading: "ReadOptions | None" = None,
        **settings: Any,
    ) -> Run | None:
        """Imports a parallel text or its next release, aligns what is new, and groups it into concepts.

        Args:
            corpus: Its name in the store.
            files: For each language a file, folder or glob, or a list of those. A key such as `"en,it"`
                names files that hold several languages. In place of files, a language takes a list of
                `conllu.TokenList`, and a key such as `"en,it"` a list of tuples of strings.
            extraction: How to align and extract.
            replace: Overwrite sentences that another text has given, or that another parser has read.
            withdraw: Whether to retire the stored segments that the files lack. By default that is done
                if the files are the next release of stored ones.
            reading: How to read the files.
            settings: The fields of `Extraction` and of `ReadOptions`.

        >>> _ = store.remove("demo")
        >>> run = store.build("mine", {"en": data / "en.conllu", "it": data / "it.conllu"}, method="rules")
        >>> run.counts["sentences_added"]
        120
        >>> pairs = [("The river is wide.", "Il fiume è largo."), ("The river.", "Il fiume.")]
        >>> store.build("pairs", {"en,it": pairs}, parsers={"en": "none", "it": "none"}).command
        'build'
        """
        from lexweave.lexicon.building.following import Choice
        from lexweave.lexicon.building.jobs import build

        extraction, reading = with_keywords(extraction, reading, settings)
        return build(
            self._connection, corpus, files, reading, method_of(extraction), Choice(replace, withdraw)
        )

    def compare(
        self,
        files: Mapping[str, "Source"],
        corpus: str | None = None,
        *,
        replace: bool = False,
        withdraw: bool | None = None,
        reading: "ReadOptions | None" = None,
        **settings: Any,
    ) -> "Comparison":
        """Says what `build` would change with these files. It changes nothing, and parses nothing.

        Args:
            files: As for `build`.
            corpus: The corpus that they are to join. By default, the one that has their text.
            replace: As for `build`.
            withdraw: As for `build`.
            reading: How to read the files.
            settings: The fields of `ReadOptions`.

        >>> found = store.compare(lexweave.sample())
        >>> found.corpus, found.kind, found.kept
        ('demo', 'same', 60)
        """
        from lexweave.lexicon.building.following import Choice
        from lexweave.lexicon.building.importing import compare
        from lexweave.reading.loading import ReadOptions

        reading = dataclasses.replace(reading or ReadOptions(), **settings)
        return compare(self._connection, corpus, files, reading, Choice(replace, withdraw))

    def import_corpus(
        self,
        corpus: str,
        files: Mapping[str, "Source"],
        *,
        replace: bool = False,
        withdraw: bool | None = None,
        neural: bool = False,
        reading: "ReadOptions | None" = None,
        **settings: Any,
    ) -> Run | None:
        """Stores trees without aligning them.

        Args:
            corpus: Its name in the store.
            files: As for `build`.
            replace: As for `build`.
            withdraw: As for `build`.
            neural: Pair the sentences of `documents` with sentence vectors too.
            reading: How to read the files.
            settings: The fields of `ReadOptions`.

        >>> _ = store.remove("demo", lang="sv")
        >>> store.import_corpus("demo", {"sv": data / "sv.conllu"}).counts["sentences_added"]
        60
        """
        from lexweave.lexicon.building.following import Choice
        from lexweave.lexicon.building.importing import import_corpus
        from lexweave.reading.loading import ReadOptions

        reading = dataclasses.replace(reading or ReadOptions(), **settings)
        return import_corpus(
            self._connection, corpus, files, reading, Choice(replace, withdraw), neural=neural
        )

    def extract(
        self,
        corpus: str,
        source: str,
        target: str,
        extraction: Extraction = DEFAULT_EXTRACTION,
        *,
        again: bool = False,
        **settings: Any,
    ) -> Run | None:
        """Aligns two languages of a stored corpus, and makes concepts of the links.

        Args:
            corpus: Its name in the store.
            source: One language.
            target: The other language.
            extraction: How to align and extract.
            again: Redo links that these settings have already made.
            settings: The fields of `Extraction`.

        >>> store.extract("demo", "en", "it", method="catena").settings["method"]
        'catena'
        """
        from lexweave.lexicon.building.jobs import extract

        method = method_of(dataclasses.replace(extraction, **settings))
        return extract(self._graph, corpus, source, target, method, again=again)

    def propagate(
        self,
        corpus: str,
        source: str | Sequence[str],
        target: str,
        extraction: Extraction = DEFAULT_EXTRACTION,
        *,
        threshold: float | None = None,
        again: bool = False,
        dry_run: bool = False,
        **settings: Any,
    ) -> "Propagation":
        """Adds a language to the concepts that the store has, and proposes terms for your own entries.

        Args:
            corpus: A stored corpus with both languages.
            source: One or more languages that the concepts or entries have.
            target: The language to give them.
            extraction: How to align and extract.
            threshold: The least score at which a term joins a concept.
            again: Redo links that these settings have already made.
            dry_run: Change nothing, and list in `proposals` what each concept would get.
            settings: The fields of `Extraction`.

        >>> _ = store.remove("demo", lang="sv")
        >>> _ = store.import_corpus("demo", {"sv": data / "sv.conllu"})
        >>> store.propagate("demo", "en", "sv").propagated > 100
        True
        """
        from lexweave.lexicon.building.jobs import propagate

        sources = [source] if isinstance(source, str) else source
        method = method_of(dataclasses.replace(extraction, **settings))
        threshold = DEFAULT_THRESHOLD if threshold is None else threshold
        return propagate(
            self._graph, corpus, sources, target, method, threshold=threshold, again=again, dry_run=dry_run
        )

    def import_links(
        self,
        corpus: str,
        source: str,
        target: str,
        path: File,
        *,
        gold: bool = False,
        one_based: bool = False,
        tokens: bool = False,
        encoding: str | None = None,
    ) -> Run | None:
        """Takes another aligner's links as seeds for later alignment, or people's links as corrections.

        Args:
            corpus: Its name in the store.
            source: The language left of the dash.
            target: The language right of it.
            path: Pharaoh links, a line for each sentence pair.
            gold: Take them as corrections.
            one_based: The links count from 1.
            tokens: The links count surface tokens, not words.
            encoding: The file's encoding, if it is not to be detected.

        >>> _ = Path("seeds.links").write_text("0-0\\n" * 60)
        >>> store.import_links("demo", "en", "it", "seeds.links").command
        'import-links'
        """
        from lexweave.lexicon.decisions.importing_links import LinkFile, import_links

        file = LinkFile(os.fspath(path), gold, one_based, tokens, encoding)
        return import_links(self._graph, corpus, (source, target), file)
