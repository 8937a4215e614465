"""Verdicts on concepts, and how precise they show the lexicon to be."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations

from lexweave.lexicon.decisions.editing import decide, standing_decisions
from lexweave.model.concepts import DEFAULT_MIN_SCORE, Verdict
from lexweave.store.concepts import StoredConcept, concepts_by_expression, find_concepts
from lexweave.store.graph import Graph
from lexweave.store.known import Lemma, replace_vouched_pairs
from lexweave.store.occurrences import evidence_for
from lexweave.store.queries import Transaction
from lexweave.store.runs import now
from lexweave.store.verdicts import Judgement, judgements

_ORIGINS: dict[Verdict | None, str] = {"+": "accepted", "-": "rejected"}
_OCCURRENCES_FOR_REASONS = 5


@dataclass(frozen=True)
class Precision:
    group: str
    """`all`, `kind` or `reason`."""
    name: str
    judged: int
    correct: float
    """The share marked `+` or `=`."""
    usable: float
    """The share marked `+`."""


def judge(graph: Graph, verdicts: Mapping[str, tuple[Verdict | None, str]]) -> int:
    """Takes, by concept id, a verdict (None takes one back) and who gave it. Gives how many changed."""
    return graph.write(partial(_judge, verdicts))


def _judge(verdicts: Mapping[str, tuple[Verdict | None, str]], transaction: Transaction) -> int:
    found = find_concepts(transaction, list(verdicts))
    changing = {
        stored.concept.id: (stored, *said)
        for stored, said in zip(found, verdicts.values(), strict=True)
        if said[0] != stored.concept.verdict
    }
    standing, changed, given = standing_decisions(transaction, list(changing)), [], {}
    evidence = evidence_for(transaction, list(changing), _OCCURRENCES_FOR_REASONS, sample=True)
    for concept_id, (stored, verdict, who) in changing.items():
        concept = stored.concept
        reasons = sorted(
            {reason.partition(":")[0] for each in evidence[concept_id] for reason in each.reasons}
        )
        if verdict:
            given[concept_id] = Judgement(
                concept_id, verdict, who, now(), concept.kind, concept.terms, reasons
            )
        seen = frozenset(term.key for term in stored.terms if verdict)
        changed.append(replace(standing[concept_id], verdict=verdict, seen=seen))
    decide(transaction, changed, given)
    for concept_id, (stored, verdict, _) in changing.items():
        if stored.concept.verdict in _ORIGINS:
            replace_vouched_pairs(transaction, f"{_ORIGINS[stored.concept.verdict]} {concept_id}", "", ())
        if origin := _ORIGINS.get(verdict):
            replace_vouched_pairs(
                transaction,
                f"{origin} {concept_id}",
                origin,
                list(_lemma_pairs(transaction, stored, verdict)),
            )
    return len(changing)


def _lemma_pairs(
    transaction: Transaction, stored: StoredConcept, verdict: Verdict | None
) -> Iterator[tuple[Lemma, Lemma]]:
    """A rejection spares the pairs that a sound concept has too: only one of its languages may be wrong."""
    words = [
        (term.lang, term.expression) for term in stored.terms if not term.place and " " not in term.expression
    ]
    for one, other in combinations(words, 2):
        rivals = concepts_by_expression(transaction, one[0], [one[1]]) if verdict == "-" else ()
        if not any(_vouches_for(rival, other) for rival in rivals):
            yield one, other


def _vouches_for(rival: StoredConcept, lemma: Lemma) -> bool:
    concept = rival.concept
    sound = concept.verdict == "+" or (concept.verdict != "-" and concept.score >= DEFAULT_MIN_SCORE)
    return sound and any((term.lang, term.expression) == lemma for term in rival.terms)


def precision(graph: Graph) -> list[Precision]:
    counts: dict[tuple[str, str], Counter[str]] = {}
    for judgement in judgements(graph):
        reasons: Sequence[tuple[str, str]] = [("reason", reason) for reason in judgement.reasons]
        for group in (("all", "all"), ("kind", judgement.kind), *reasons):
            counts.setdefault(group, Counter())[judgement.verdict] += 1
    return [
        Precision(
            group, name, own.total(), round(1 - own["-"] / own.total(), 3), round(own["+"] / own.total(), 3)
        )
        for (group, name), own in sorted(counts.items())
    ]
