"""What runs did to the concepts, as their journals tell it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from lexweave.concepts.terms import Summary, Term
from lexweave.model.concepts import DEFAULT_MIN_SCORE, Concept
from lexweave.store.concept_history import Step, noted_steps, reworded_pages
from lexweave.store.concept_updates import neighbours
from lexweave.store.concepts import concepts_of_run
from lexweave.store.graph import Graph
from lexweave.store.journal import rewrite_page
from lexweave.store.queries import batches
from lexweave.store.runs import Run, runs

_KEYS_A_QUERY = 5000


@dataclass(frozen=True, repr=False)
class RunConcept(Concept):
    """A concept as a run left it or, if the run removed it, as the run found it.

    >>> store.run_concepts("1")["added"][0].before is None
    True
    """

    before: Concept | None = None
    """As the run found it, if the run changed it."""
    merged_into: str | None = None
    """The concept that took over its id, if the run removed it."""

    def record(self) -> dict[str, Any]:
        """What `--json` prints.

        >>> store.run_concepts("1")["added"][0].record()["before"] is None
        True
        """
        return super().record() | {"before": self.before and self.before.record()}

    __hash__ = Concept.__hash__


class RunConcepts(dict[str, list[RunConcept]]):
    """The concepts that a run `added`, `changed` and `removed`, under those keys, the most telling first.

    `totals` counts them, whatever the limit. `is_partial` says that the run has no journal. It then has
    today's concepts that it made or gave evidence, and none that it removed.

    >>> concepts = store.run_concepts("1", limit=3)
    >>> concepts.totals["added"] == store.run("1").counts["concepts_added"], concepts.is_partial
    (True, False)
    """

    totals: Mapping[str, int]
    is_partial: bool


def run_concepts(graph: Graph, run: Run, limit: int | None) -> RunConcepts:
    steps: dict[str, list[Step]] = {"added": [], "changed": [], "removed": []}
    found = RunConcepts()
    found.is_partial = not run.has_journal
    if found.is_partial:
        for summary, is_made in concepts_of_run(graph, run.id):
            steps["added" if is_made else "changed"].append(Step(summary.id, None, summary))
    for step in _netted(noted_steps(graph, [run.id]) if run.has_journal else ()):
        steps["changed" if step.before and step.after else "added" if step.after else "removed"].append(step)
    found.totals = {how: len(own) for how, own in steps.items()}
    found |= {how: list(map(_shown, sorted(own, key=_most_telling)[:limit])) for how, own in steps.items()}
    return found


def _netted(steps: Iterable[Step]) -> list[Step]:
    """One step a concept. An id that was removed and then given anew has two, as in the run's counts."""
    living: dict[str, Step] = {}
    removed: dict[str, Step] = {}
    for step in steps:
        if earlier := living.pop(step.id, None):
            step = step._replace(before=earlier.before)
        if step.after:
            living[step.id] = step
        elif step.before:
            removed[step.id] = step
        elif step.merged_into and step.id in removed:
            removed[step.id] = removed[step.id]._replace(merged_into=step.merged_into)
    return [*(step for step in living.values() if step.before != step.after), *removed.values()]


def _states(step: Step) -> list[Summary]:
    return [state for state in (step.before, step.after) if state]


def _most_telling(step: Step) -> tuple[object, ...]:
    """Likely concepts first. Of those, another best term, then other terms, then the most evidence moved."""
    states = _states(step)
    is_doubtful = all(state.score < DEFAULT_MIN_SCORE for state in states)
    if len(states) == 1:
        return is_doubtful, 0, -states[0].seen, -states[0].score, step.id
    old, new = (state.concept().terms for state in states)
    if any(old[lang][0] != new[lang][0] for lang in old.keys() & new.keys()):
        return is_doubtful, 1, -states[1].seen, -states[1].score, step.id
    return is_doubtful, 2 + (old == new), -abs(states[1].seen - states[0].seen), -states[1].seen, step.id


def _shown(step: Step) -> RunConcept:
    *before, last = (state.concept() for state in _states(step))
    return RunConcept(**vars(last), before=next(iter(before), None), merged_into=step.merged_into)


def forget_terms(graph: Graph, removed: Collection[str]) -> None:
    """Takes out of all other runs' journals the terms that these runs name, and that no concept has now.

    Call it after the regrouping, while these runs still have their journals. It can be repeated.
    """
    steps = noted_steps(graph, removed)
    named = {(term.key, term.text) for step in steps for state in _states(step) for term in state.terms}
    living: dict[str, list[str]] = {}
    for keys in batches({key for key, _ in named}, _KEYS_A_QUERY):
        for terms in neighbours(graph, keys, ()).values():
            for key, text in terms.items():
                living.setdefault(key, []).append(text)

    def reword(term: Term) -> Term | None:
        texts: Sequence[str] = living.get(term.key, ())
        if (term.key, term.text) not in named or term.text in texts:
            return term
        return term._replace(text=min(texts)) if texts else None

    others = [run.id for run in runs(graph) if run.id not in removed]
    for page in reworded_pages(graph, others, reword):
        graph.write(partial(rewrite_page, page))
