"""Tells from its plan whether someone's own query would change anything."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import neo4j

_PREAMBLE = r"(?:\s|//[^\n]*|/\*.*?\*/|CYPHER\b|\d+|\w+\s*=\s*\w+)*+"
_MODE = re.compile(rf"({_PREAMBLE})(?:(EXPLAIN)|PROFILE)\b", re.IGNORECASE | re.DOTALL)
_SHOW = re.compile(rf"{_PREAMBLE}(?:USE\s+\w+\s+)?SHOW\b", re.IGNORECASE | re.DOTALL)
_DESCRIBES_SERVER = re.compile(r"dbms\.(components|info|list\w+|queryJmx|show\w+)\(")
_ONLY_SHAPES_ROWS = re.compile(
    "ProduceResults|Projection|Filter|Unwind|Distinct|Sort|Top|Skip|Limit|EagerAggregation"
)


def would_write(session: neo4j.Session, text: str, parameters: dict[str, Any]) -> bool:
    if mode := _MODE.match(text):
        if mode[2]:
            return False
        text = mode[1] + text[mode.end() :]
    summary = session.run(f"EXPLAIN {text}", parameters).consume()
    steps = list(_steps(summary.plan)) if summary.plan else []
    if summary.query_type == "r":
        return any(operator == "TerminateTransactions" for operator, _ in steps)
    # Neo4j gives whatever concerns the server the type of a change to the schema, even a question.
    if [operator for operator, _ in steps] == ["AdministrationCommand"]:
        return not _SHOW.match(text)
    return not steps or not all(
        _DESCRIBES_SERVER.match(details)
        if operator == "ProcedureCall"
        else _ONLY_SHAPES_ROWS.fullmatch(operator)
        for operator, details in steps
    )


def _steps(plan: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    yield plan["operatorType"].partition("@")[0], plan["args"].get("Details", "")
    for child in plan.get("children", ()):
        yield from _steps(child)
