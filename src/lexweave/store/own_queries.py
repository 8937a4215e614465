"""Someone's own query: whether it would change anything, and its results as plain values."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import neo4j
from neo4j.graph import Node, Path, Relationship
from neo4j.spatial import Point
from neo4j.time import Date, DateTime, Duration, Time

_PREAMBLE = r"(?:\s|//[^\n]*|/\*.*?\*/|CYPHER\b|\d+|\w+\s*=\s*\w+)*+"
_MODE = re.compile(rf"({_PREAMBLE})(?:(EXPLAIN)|PROFILE)\b", re.IGNORECASE | re.DOTALL)
_SHOW = re.compile(rf"{_PREAMBLE}(?:USE\s+\w+\s+)?SHOW\b", re.IGNORECASE | re.DOTALL)
_DESCRIBES_SERVER = re.compile(r"dbms\.(components|info|list\w+|queryJmx|show\w+)\(")
_ONLY_SHAPES_ROWS = re.compile(
    "ProduceResults|Projection|Filter|Unwind|Distinct|Sort|Top|Skip|Limit|EagerAggregation"
)


def plain(value: Any) -> Any:
    """The driver's own `Record.data` drops a relationship's properties."""
    match value:
        case Relationship():
            return {"type": value.type, "properties": plain(dict(value))}
        case Node() | dict():
            return {key: plain(inner) for key, inner in value.items()}
        case Path():
            steps = zip(value.relationships, value.nodes[1:], strict=True)
            return plain([value.start_node, *(each for step in steps for each in step)])
        case list():
            return [plain(inner) for inner in value]
        case Date() | Time() | DateTime() | Duration():
            return value.iso_format()
        case Point():
            return {"srid": value.srid, **dict(zip("xyz", value, strict=False))}
    return value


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
