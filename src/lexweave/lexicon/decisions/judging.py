"""Verdicts on concepts, and how precise they show the lexicon to be."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lexweave.lexicon.decisions.editing import Seen, Subject, subjects
from lexweave.lexicon.decisions.log import Log
from lexweave.lexicon.decisions.rulings import outline
from lexweave.model.concepts import Evidence, Verdict
from lexweave.model.decisions import Statement
from lexweave.store.decisions import Draft
from lexweave.store.graph import Graph
from lexweave.store.occurrences import evidence_for
from lexweave.store.verdicts import judgements

_ACTIONS: Mapping[Verdict | None, str] = {
    "+": "accept",
    "=": "accept in context",
    "-": "reject",
    None: "clear the verdict on",
}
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


def judge(
    verdicts: Mapping[str, tuple[Verdict | None, str]],
    langs: Sequence[str],
    seen: Seen,
    log: Log,
    sheet: str = "",
) -> int:
    """Takes, by concept id, a verdict (None takes one back) and who gave it. Gives how many changed."""
    found = subjects(log, list(verdicts), seen)
    given = {concept.id: (concept, *said) for concept, said in zip(found, verdicts.values(), strict=True)}
    evidence = evidence_for(log.transaction, list(given), _OCCURRENCES_FOR_REASONS, sample=True)
    drafts = [
        _draft(concept, verdict, langs, evidence[name], Log(log.transaction, who or log.who), sheet)
        for name, (concept, verdict, who) in given.items()
    ]
    return len(log.decide(*drafts, authors=[who or log.who for *_, who in given.values()]))


def _draft(
    concept: Subject,
    verdict: Verdict | None,
    langs: Sequence[str],
    evidence: Sequence[Evidence],
    log: Log,
    sheet: str,
) -> Draft:
    """To accept is to approve the terms that were shown, and no others."""
    codes = [concept.language(lang) for lang in langs]
    shown = [term for term in concept.shown if term.lang in codes or not codes]
    terms = {
        lang: [each.text for each in shown if each.lang == lang]
        for lang in dict.fromkeys(t.lang for t in shown)
    }
    best = [term.key for term in shown if not term.place]
    old = concept.fields.get("verdict")
    fields: dict[str, Statement | None] = {
        f"term {term.key}": log.says("approved") for term in shown if verdict == "+"
    }
    if old and old.value == verdict:
        if any(name not in concept.fields for name in fields):
            # The verdict stays its author's. It now carries more, and cannot be taken back before that is.
            more = {"best": list(dict.fromkeys([*old.details["best"], *best])), "later": list(fields)}
            fields["verdict"] = old._replace(details={**old.details, **more})
    else:
        fields = {
            name: None
            for name, said in concept.fields.items()
            if name.startswith("term ") and said.value == "approved"
        } | fields
        fields["verdict"] = verdict and log.says(
            verdict,
            readings=concept.own_readings,
            best=best,
            sheet=[sheet] * bool(sheet),
            kind=[concept.stored.concept.kind],
            languages=[term.lang for term in shown],
            terms=[term.text for term in shown],
            reasons=sorted({reason.partition(":")[0] for each in evidence for reason in each.reasons}),
        )
    return Draft(f"{_ACTIONS[verdict]} {outline(terms)}", {concept.name: fields})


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
