"""`store.review`."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

from lexweave.align.model import Cell
from lexweave.concepts.filter import ALL_LIKELY, ConceptFilter
from lexweave.concepts.language_pairs import language_pair
from lexweave.errors import InputError
from lexweave.lexicon.decisions import correcting, editing, judging, verdict_sheet
from lexweave.lexicon.decisions.correcting import SeenPair, SentencePair
from lexweave.lexicon.decisions.log import deciding
from lexweave.lexicon.exports.settling import between_jobs
from lexweave.lexicon.search.listing import checked, list_concepts, review_queue, with_evidence
from lexweave.model.concepts import Concept, Verdict
from lexweave.store.concepts import find_concept
from lexweave.store.corpora import find_languages, stored_languages
from lexweave.store.corrections import StoredPattern, memory_patterns
from lexweave.store.graph import Graph
from lexweave.store.verdicts import Judgement, judgements
from lexweave.writing.atomic import Destination

if TYPE_CHECKING:
    from lexweave.termbase.model import TermEntry

_EXAMPLES = 3


class Review:
    """People's verdicts and corrections. No run overwrites them, and later alignment learns from them."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def queue(
        self,
        where: ConceptFilter = ALL_LIKELY,
        *,
        limit: int = 20,
        skip: int = 0,
        terms: Iterable["TermEntry"] = (),
        **filters: Any,
    ) -> list[Concept]:
        """Concepts without a verdict, the frequent and uncertain first, each with a few examples.

        Args:
            where: Which concepts.
            limit: At most so many.
            skip: Pass over so many first.
            terms: Entries of `store.terms`. The concepts of the undecided ones come first, in their order.
            filters: The fields of `ConceptFilter`.

        >>> [concept.verdict for concept in store.review.queue(kind="word", limit=2)]
        [None, None]
        """
        where = checked(self._graph, replace(where, **filters))
        leading = [concept for entry in terms if not entry.verdict for concept in entry.concepts]
        found = review_queue(self._graph, where, leading, limit, skip)
        return with_evidence(self._graph, found, _EXAMPLES, sample=True)

    def judge(
        self,
        ids: str | Sequence[str],
        verdict: Verdict | None,
        *,
        langs: Sequence[str] = (),
        who: str | None = None,
        seen: editing.Seen = None,
    ) -> None:
        """Gives concepts a verdict. `+` approves the terms that are shown, and none that come later.

        Args:
            ids: One concept's id, or several.
            verdict: `+` is right, `=` right in its context only, `-` wrong. None takes a verdict back.
            langs: Approve only the terms in these languages.
            who: The reviewer; else LEXWEAVE_REVIEWER, else the login name.
            seen: The concept as you saw it. If it has changed since, a `ConflictError` says how.

        >>> riva = store.lookup("riva")[0]
        >>> store.review.judge(riva.id, "+")
        >>> store.concept(riva.id).verdict
        '+'
        """
        if verdict not in (None, *get_args(Verdict)):
            raise InputError(f'"{verdict}" is no verdict; they are +, = and -')
        verdicts = dict.fromkeys([ids] if isinstance(ids, str) else ids, (verdict, ""))
        deciding(self._graph, who, partial(judging.judge, verdicts, langs, seen))

    def verdicts(self, ids: Sequence[str] | None = None) -> list[Judgement]:
        """All verdicts, oldest first, even those whose concept has no evidence at present.

        Args:
            ids: Only those of these concepts.

        >>> store.review.judge(store.lookup("riva")[0].id, "+", who="terminology")
        >>> [(given.verdict, given.who) for given in store.review.verdicts()]
        [('+', 'terminology')]
        """
        return judgements(self._graph, ids)

    def precision(self) -> list[judging.Precision]:
        """The share of judged concepts that is right: of all, then by kind and by reason.

        >>> store.review.judge(store.lookup("riva")[0].id, "+")
        >>> store.review.precision()[0].correct
        1.0
        """
        return judging.precision(self._graph)

    def fix_term(
        self, concept_id: str, lang: str, term: str, *, who: str | None = None, seen: editing.Seen = None
    ) -> Concept:
        """Respells a concept's best term in one language.

        Args:
            concept_id: Its id.
            lang: The term's language.
            term: The right spelling. An empty one gives back the spelling from the text.
            who: The reviewer; else LEXWEAVE_REVIEWER, else the login name.
            seen: The concept as you saw it. If it has changed since, a `ConflictError` says how.

        >>> store.review.fix_term(store.lookup("riva")[0].id, "en", "riverbank").terms["en"]
        ['riverbank']
        """
        return self._concept(
            deciding(self._graph, who, partial(editing.fix_term, concept_id, lang, term, seen))
        )

    def reject_term(
        self, concept_id: str, lang: str, term: str, *, who: str | None = None, seen: editing.Seen = None
    ) -> Concept:
        """Takes one wrong term out of a concept, and leaves the rest as it is.

        Args:
            concept_id: Its id.
            lang: The term's language.
            term: The term that is wrong.
            who: The reviewer; else LEXWEAVE_REVIEWER, else the login name.
            seen: The concept as you saw it. If it has changed since, a `ConflictError` says how.

        >>> list(store.review.reject_term(store.lookup("riva")[0].id, "sv", "strand").terms)
        ['en', 'it']
        """
        return self._concept(
            deciding(self._graph, who, partial(editing.reject_term, concept_id, lang, term, seen))
        )

    def merge(
        self, concept_id: str, into: str, *, who: str | None = None, seen: editing.Seen = None
    ) -> Concept:
        """Makes two concepts one. Both ids go on working, and what people have said of either still holds.

        Args:
            concept_id: The concept that goes.
            into: The concept that takes it in.
            who: The reviewer; else LEXWEAVE_REVIEWER, else the login name.
            seen: Either or both, as you saw them. If one has changed since, a `ConflictError` says how.

        >>> sorted(store.review.merge(store.lookup("riva")[0].id, store.lookup("banca")[0].id).terms["it"])
        ['banca', 'riva']
        """
        return self._concept(deciding(self._graph, who, partial(editing.merge, concept_id, into, seen)))

    def split(
        self, concept_id: str, lang: str, term: str, *, who: str | None = None, seen: editing.Seen = None
    ) -> Concept:
        """Gives one of a concept's terms, with its evidence, a concept of its own.

        Args:
            concept_id: Its id.
            lang: The term's language.
            term: The term that means something else.
            who: The reviewer; else LEXWEAVE_REVIEWER, else the login name.
            seen: The concept as you saw it. If it has changed since, a `ConflictError` says how.

        >>> both = store.review.merge(store.lookup("riva")[0].id, store.lookup("banca")[0].id)
        >>> store.review.split(both.id, "it", "riva").terms["it"]
        ['riva']
        """
        return self._concept(deciding(self._graph, who, partial(editing.split, concept_id, lang, term, seen)))

    def _concept(self, concept_id: str) -> Concept:
        return find_concept(self._graph, concept_id).concept

    def link(
        self,
        corpus: str,
        segment: str,
        source: str,
        target: str,
        *,
        add: Iterable[Cell] = (),
        remove: Iterable[Cell] = (),
        who: str | None = None,
        seen: SeenPair | None = None,
    ) -> None:
        """Corrects the links of one sentence pair. Swapping `add` and `remove` undoes a call.

        Args:
            corpus: Its name in the store.
            segment: The segment's id, or a sent_id.
            source: One language.
            target: The other language.
            add: Links to add, as pairs of word indices from 0.
            remove: Links to remove.
            who: The reviewer; else LEXWEAVE_REVIEWER, else the login name.
            seen: The `PairView` that you saw. If it has changed since, a `ConflictError` says how.

        >>> segment = store.segments("demo")[0].id
        >>> store.review.link("demo", segment, "en", "it", add=[(0, 1)], remove=[(0, 0)])
        """
        correcting.change_links(
            self._graph, SentencePair(corpus, segment, (source, target), seen, who), add, remove
        )

    def confirm(
        self,
        corpus: str,
        segment: str,
        source: str,
        target: str,
        *,
        confirmed: bool = True,
        who: str | None = None,
        seen: SeenPair | None = None,
    ) -> None:
        """Vouches for all of a sentence pair's links as they stand.

        Args:
            corpus: Its name in the store.
            segment: The segment's id, or a sent_id.
            source: One language.
            target: The other language.
            confirmed: False takes that back.
            who: The reviewer; else LEXWEAVE_REVIEWER, else the login name.
            seen: The `PairView` that you saw. If it has changed since, a `ConflictError` says how.

        >>> segment = store.segments("demo")[0].id
        >>> store.review.confirm("demo", segment, "en", "it")
        >>> store.segment("demo", segment).pairs[0].confirmed
        True
        """
        correcting.confirm_links(
            self._graph, SentencePair(corpus, segment, (source, target), seen, who), confirmed
        )

    def reset(
        self,
        corpus: str,
        segment: str,
        source: str,
        target: str,
        *,
        who: str | None = None,
        seen: SeenPair | None = None,
    ) -> None:
        """Forgets a sentence pair's corrections, which leaves the aligner's links.

        Args:
            corpus: Its name in the store.
            segment: The segment's id, or a sent_id.
            source: One language.
            target: The other language.
            who: The reviewer; else LEXWEAVE_REVIEWER, else the login name.
            seen: The `PairView` that you saw. If it has changed since, a `ConflictError` says how.

        >>> segment = store.segments("demo")[0].id
        >>> store.review.confirm("demo", segment, "en", "it")
        >>> store.review.reset("demo", segment, "en", "it")
        """
        correcting.reset_links(self._graph, SentencePair(corpus, segment, (source, target), seen, who))

    def memory(self, langs: Sequence[str] = (), *, limit: int | None = None) -> list[StoredPattern]:
        """The patterns learned from corrections, commonest first.

        Args:
            langs: Only those with all of these languages.
            limit: At most so many.

        >>> store.review.confirm("demo", store.segments("demo")[0].id, "en", "it")
        >>> list(store.review.memory(["en"])[0].languages)
        ['en', 'it']
        """
        codes = find_languages(self._graph, langs)
        pair = language_pair(*codes) if len(codes) == 2 else None
        return [p for p in memory_patterns(self._graph, pair) if set(codes) <= set(p.languages)][:limit]

    def forget(self, pattern_id: str, *, who: str | None = None) -> None:
        """Takes a pattern out of the memory for good.

        Args:
            pattern_id: An id from `memory`.
            who: The reviewer; else LEXWEAVE_REVIEWER, else the login name.

        >>> store.review.confirm("demo", store.segments("demo")[0].id, "en", "it")
        >>> store.review.forget(store.review.memory()[0].id)
        """
        deciding(self._graph, who, partial(correcting.forget, pattern_id))

    def export_sheet(
        self, output: Destination = None, where: ConceptFilter = ALL_LIKELY, **filters: Any
    ) -> None:
        """Writes concepts, rejected ones included, with a column for verdicts.

        It refuses to overwrite a sheet whose verdicts have not been imported.

        Args:
            output: A .csv, .tsv or .xlsx file; else standard output.
            where: Which concepts.
            filters: The fields of `ConceptFilter`.

        >>> store.review.export_sheet("review.xlsx", kind="phrase")
        """
        verdict_sheet.protect_sheet(self._graph, output)
        chosen = replace(replace(where, **filters), rejected=True)

        def export() -> None:
            given = {judgement.id: (judgement.who, judgement.when) for judgement in self.verdicts()}
            concepts = list_concepts(self._graph, chosen, evidence=1)
            rows: Iterator[tuple[Concept, str, str]] = ((c, *given.get(c.id, ("", ""))) for c in concepts)
            verdict_sheet.write_sheet(output, rows, stored_languages(self._graph))

        between_jobs(self._graph, export, output)

    def import_sheet(self, path: str | Path, *, who: str | None = None, encoding: str | None = None) -> int:
        """Takes all of a sheet's verdicts, or none if one is faulty or stale. Gives how many changed.

        Args:
            path: A spreadsheet with the columns `id` and `verdict`.
            who: The reviewer; else LEXWEAVE_REVIEWER, else the login name.
            encoding: The file's encoding, if it is not to be detected.

        >>> _ = Path("review.csv").write_text(f"id,verdict\\n{store.lookup('riva')[0].id},right\\n")
        >>> store.review.import_sheet("review.csv")
        1
        """
        rows = verdict_sheet.read_sheet(path, encoding)
        return deciding(self._graph, who, partial(verdict_sheet.import_sheet, path, rows, who))
