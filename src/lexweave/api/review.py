"""`store.review`."""

import getpass
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import get_args

from lexweave.concepts.filter import ConceptFilter
from lexweave.concepts.model import Concept, Verdict
from lexweave.concepts.segments import language_pair
from lexweave.errors import InputError, NotFoundError
from lexweave.query.listing import checked, list_concepts, with_evidence
from lexweave.review import correcting, editing, judging, verdict_sheet
from lexweave.store.concepts import concepts_by_id, find_concept, stream_concepts
from lexweave.store.corpora import find_languages, stored_languages
from lexweave.store.corrections import StoredPattern, forget_pattern, memory_patterns
from lexweave.store.graph import Graph
from lexweave.store.known import count_feedback
from lexweave.store.queries import Transaction, batches
from lexweave.store.verdicts import Judgement, judgements
from lexweave.writing.atomic import Destination

Cell = tuple[int, int]

_ALL_LIKELY = ConceptFilter()
_EXAMPLES = 3


def reviewer(who: str | None = None) -> str:
    """The name given, else LEXWEAVE_REVIEWER, else the login name."""
    try:
        return (who or "").strip() or os.environ.get("LEXWEAVE_REVIEWER") or getpass.getuser()
    except (KeyError, OSError):
        return "unknown"


class Review:
    """People's verdicts and corrections. No run overwrites them, and later alignment learns from them."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def queue(self, where: ConceptFilter = _ALL_LIKELY, *, limit: int = 20, skip: int = 0) -> list[Concept]:
        """Concepts without a verdict, the frequent and uncertain first, each with a few examples."""
        found = stream_concepts(self._graph, checked(self._graph, where), limit, skip, to_review=True)
        return with_evidence(self._graph, [stored.concept for stored in found], _EXAMPLES, sample=True)

    def judge(self, ids: str | Sequence[str], verdict: Verdict | None, *, who: str | None = None) -> None:
        """`+` is right, `=` right in its context only, `-` wrong. None takes a verdict back."""
        if verdict not in (None, *get_args(Verdict)):
            raise InputError(f'"{verdict}" is no verdict; they are +, = and -')
        judging.judge(
            self._graph, dict.fromkeys([ids] if isinstance(ids, str) else ids, (verdict, reviewer(who)))
        )

    def verdicts(self, ids: Sequence[str] | None = None) -> list[Judgement]:
        """Oldest first, with those whose concept has no evidence at present."""
        return judgements(self._graph, ids)

    def precision(self) -> list[judging.Precision]:
        """Of all verdicts, then by kind and by reason."""
        return judging.precision(self._graph)

    def fix_term(self, concept_id: str, lang: str, term: str) -> Concept:
        """Shows `term` in place of the language's best one. An empty term takes that back."""
        return self._concept(self._graph.write(partial(editing.fix_term, concept_id, lang, term)))

    def merge(self, concept_id: str, into: str, *, who: str | None = None) -> Concept:
        return self._concept(self._graph.write(partial(editing.merge, concept_id, into, reviewer(who))))

    def split(self, concept_id: str, lang: str, term: str) -> Concept:
        """Gives one of a concept's terms, with its evidence, a concept of its own."""
        return self._concept(self._graph.write(partial(editing.split, concept_id, lang, term)))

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
    ) -> None:
        """Adds and removes links, given as word indices from 0. Swapping the two arguments undoes a call."""
        correcting.change_links(self._graph, corpus, segment, (source, target), add, remove, reviewer(who))

    def confirm(
        self,
        corpus: str,
        segment: str,
        source: str,
        target: str,
        *,
        confirmed: bool = True,
        who: str | None = None,
    ) -> None:
        """Vouches for all of a sentence pair's links as they stand, or takes that back."""
        correcting.confirm_links(self._graph, corpus, segment, (source, target), confirmed, reviewer(who))

    def reset(self, corpus: str, segment: str, source: str, target: str) -> None:
        """Forgets a sentence pair's corrections, which leaves the aligner's links."""
        correcting.reset_links(self._graph, corpus, segment, (source, target))

    def memory(self, langs: Sequence[str] = (), *, limit: int | None = None) -> list[StoredPattern]:
        """The patterns learned from corrections, commonest first; only those with all of `langs`."""
        codes = find_languages(self._graph, langs)
        pair = language_pair(*codes) if len(codes) == 2 else None
        return [p for p in memory_patterns(self._graph, pair) if set(codes) <= set(p.languages)][:limit]

    def forget(self, pattern_id: str) -> None:
        """Takes a pattern out of the memory for good."""

        def forget(transaction: Transaction) -> None:
            if not forget_pattern(transaction, pattern_id.strip().lower()):
                raise NotFoundError(f'no pattern "{pattern_id}"; `lexweave memory` lists them')
            count_feedback(transaction)

        self._graph.write(forget)

    def export_sheet(self, output: Destination = None, where: ConceptFilter = _ALL_LIKELY) -> None:
        """Concepts with a column for verdicts, rejected ones included, as CSV, TSV or xlsx."""
        concepts = list_concepts(self._graph, replace(where, rejected=True), evidence=1)
        given = {judgement.id: (judgement.who, judgement.when) for judgement in self.verdicts()}
        rows: Iterator[tuple[Concept, str, str]] = ((c, *given.get(c.id, ("", ""))) for c in concepts)
        verdict_sheet.write_sheet(output, rows, stored_languages(self._graph))

    def import_sheet(self, path: str | Path, *, who: str | None = None, encoding: str | None = None) -> int:
        """Takes all of a sheet's verdicts, or none if one is faulty. Gives how many changed."""
        rows = verdict_sheet.read_sheet(path, encoding)
        known = {
            key for batch in batches(rows, 2000) for key in concepts_by_id(self._graph, [r.id for r in batch])
        }
        standing = {(judgement.id, judgement.verdict): judgement.who for judgement in self.verdicts()}
        rows = [row for row in rows if (row.id, row.verdict) not in standing]
        verdict_sheet.refuse(
            path, [(row.line, f'no concept "{row.id}"') for row in rows if row.id not in known]
        )
        # The `who` of a changed verdict may still be the name that the export put there.
        exported = {concept_id: name for (concept_id, _), name in standing.items()}
        names = {row.id: who or (row.who if row.who != exported.get(row.id) else None) for row in rows}
        return judging.judge(self._graph, {row.id: (row.verdict, reviewer(names[row.id])) for row in rows})
