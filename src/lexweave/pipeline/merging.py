"""Makes several concepts one. The ids that are merged away go on resolving."""

from collections import Counter
from collections.abc import Iterator, Mapping

from lexweave.concepts.model import DEFAULT_MIN_SCORE
from lexweave.concepts.sums import ConceptSums
from lexweave.concepts.synonyms import Outline, plan_merges
from lexweave.pipeline.journal import Journal
from lexweave.store.graph import Graph
from lexweave.store.ledger import Ledger
from lexweave.store.queries import Transaction, batches
from lexweave.store.runs import Run, count_for_run

_MERGES_A_STEP = 2000


def merge_concepts(transaction: Transaction, merges: Mapping[str, str], who: str | None = None) -> None:
    """`merges` maps each current id to the one that absorbs it. A person's merge outlives the concepts."""
    ledger = Ledger(transaction, "")
    ledger.load([*merges, *merges.values()])
    rows = [
        (absorbed, survivor)
        for absorbed, survivor in merges.items()
        if all(ledger[concept].stored and ledger[concept].id == concept for concept in (absorbed, survivor))
    ]
    for absorbed, survivor in rows:
        ledger.change(survivor).tally.absorb(ledger[absorbed].tally)
        ledger.change(absorbed).tally = ConceptSums()
    ledger.write()
    moved = dict(rows)
    containments: Counter[tuple[str, str]] = Counter()
    for whole, part, count in transaction.each("concept_updates/move_evidence", rows):
        containments[moved.get(whole, whole), moved.get(part, part)] += count
    transaction.each(
        "concept_updates/count_containments",
        [(*ids, n) for ids, n in containments.items() if ids[0] != ids[1]],
    )
    transaction.each("concept_updates/create_aliases", rows, who=who)
    ledger.sweep()


def finish_merging_synonyms(graph: Graph, journal: Journal) -> Run | None:
    """Ends a run that made concepts. One transaction does it, so that a resumed run merges alike."""
    if not journal.begun:
        return None
    merges = plan_merges(_neighbourhoods(graph, journal.run.id))

    def finish(transaction: Transaction) -> Run:
        for step in batches(sorted(merges.items()), _MERGES_A_STEP):
            merge_concepts(transaction, dict(step))
        count_for_run(transaction, journal.run.id, concepts_added=-len(merges))
        return journal.finish(transaction)

    return graph.write(finish)


def _neighbourhoods(graph: Graph, run: str) -> Iterator[list[Outline]]:
    for row in graph.stream("concepts/sharing_expressions", run=run, min_score=DEFAULT_MIN_SCORE):
        yield [
            Outline(
                concept_id,
                founded,
                is_new,
                seen,
                score,
                best={lang: expression for lang, expression, best in terms if best},
                scores=dict(zip(langs, scores, strict=True)),
                pos=dict(zip(langs, tags, strict=True)),
                expressions={(lang, expression) for lang, expression, _ in terms},
            )
            for concept_id, founded, is_new, seen, score, langs, scores, tags, terms in row["concepts"]
        ]
