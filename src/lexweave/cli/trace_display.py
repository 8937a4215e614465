"""A term's trace as people read it."""

from collections.abc import Sequence

from lexweave import Evidence, Trace, TracedLink, TracedRun
from lexweave.cli.display import marked, segment_name

_OBJECTIONS = {"elsewhere": "leads elsewhere", "outvoted": "outvoted by third languages"}


def print_trace(evidence: Evidence, lang: str, most_links: int | None = None) -> None:
    """With the sentences of the languages that decided; of the many that a first language has, one."""
    trace = evidence.traces[lang]
    origin = trace.origin
    print(f"  {segment_name(evidence)}  score {trace.score:.2f}")
    for each in (lang, *(trace.through or [other for other in evidence.texts if other != lang])[:1]):
        print(f"    {each:<8} {marked(evidence.texts[each], evidence.spans[each])}")
    facts = {
        "path": [trace.explanation],
        "grouped": ["; ".join(trace.reasons)],
        "for": _link_lines(trace.links_for, trace, most_links),
        "against": _link_lines(trace.links_against, trace, most_links),
        "no link": [", ".join(trace.unlinked)],
        "run": [_run_line(trace.run) if trace.run else "none: a reviewer made the link"],
        "file": [str(origin) + f"  parser {origin.parser}" * bool(origin.parser)] if origin else [],
    }
    for title, lines in facts.items():
        for place, line in enumerate(filter(None, lines)):
            print(f"    {'' if place else title:<8} {line}")


def _link_lines(links: Sequence[TracedLink], trace: Trace, most: int | None) -> list[str]:
    if most is None or len(links) <= most:
        return [_link_line(link, trace) for link in links]
    rest = links[most - 1 :]
    langs = ", ".join(dict.fromkeys(link.lang for link in rest))
    return [*_link_lines(links[: most - 1], trace, None), f"and {len(rest)} more, from {langs}"]


def _link_line(link: TracedLink, trace: Trace) -> str:
    """It names its run only where that is not the term's."""
    parts = [f"{link.lang} {link.source} → {link.target}", f"{link.score:.2f}"]
    if link.standing == "removed":
        parts.append(f"removed by {link.who or 'a reviewer'}, {link.when}")
    parts += [_OBJECTIONS.get(link.standing, ""), "; ".join(link.reasons)]
    parts += [link.when] * (link.standing != "removed")
    parts += [f"run {link.run.id}"] if link.run and link.run != trace.run else []
    return "  ".join(filter(None, parts))


def _run_line(run: TracedRun) -> str:
    facts = (run.command, run.started, run.method and f"method {run.method}", run.model)
    return f"{run.id}: {', '.join(filter(None, facts))}"
