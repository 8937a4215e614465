"""Writes an audit's findings as a table, as JSON Lines or as SARIF, and reads their ids back."""

import json
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from importlib.metadata import version
from pathlib import Path
from typing import Any
from urllib.parse import quote

from lexweave.errors import InputError, choices
from lexweave.reading.encoding import display_name, read_lines
from lexweave.reading.sources import plain_suffix
from lexweave.termbase.findings import Audit, Finding
from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.tables import Cell
from lexweave.writing.termbase import write_table

_FORMATS = ("csv", "tsv", "xlsx", "jsonl", "sarif")
_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_FINGERPRINT = "lexweaveFinding/v1"
_RULES = {
    "forbidden": ("error", "The translation has a term that the termbase forbids."),
    "other": ("warning", "A term has another translation than the termbase gives."),
    "missing": ("warning", "A term has no translation."),
}
_WITHOUT_LINES = (".mo", ".gmo", ".xlsx", ".docx", ".odt", ".pptx", ".pdf", ".html", ".htm")
"""Their findings have the number of a message, a row or a paragraph."""


def write_findings(audits: Audit | Sequence[Audit], format: str, output: Destination = None) -> None:
    """Writes the findings of one audit or of several. It needs no store.

    Args:
        audits: As `lexweave.audit` or `store.audit` gave them.
        format: `csv`, `tsv`, `xlsx`, `jsonl` or `sarif`. The last two also serve as a baseline.
        output: The file to write.

    >>> lexweave.write_findings(store.audit("demo", "en", "it"), "sarif", "findings.sarif")
    """
    every = [audits] if isinstance(audits, Audit) else audits
    findings = [finding for audit in every for finding in audit.findings]
    if format not in _FORMATS:
        raise InputError(f'no format "{format}"; the formats are: {choices(_FORMATS)}')
    if format == "sarif":
        write_text(output, [json.dumps(_sarif(findings), ensure_ascii=False, indent=1), "\n"])
    elif format == "jsonl":
        write_text(output, (json.dumps(asdict(each), ensure_ascii=False) + "\n" for each in findings))
    else:
        langs = list(dict.fromkeys(lang for audit in every for lang in (audit.source, audit.target)))
        write_table(format, _rows(findings, langs), "findings", output)


def _rows(findings: Sequence[Finding], langs: Sequence[str]) -> Iterator[list[Cell]]:
    yield ["segment", "term", "problem", "expected", "found", *langs, "file", "line", "key"]
    for each in findings:
        said = [each.segment, each.term, each.problem, " | ".join(each.expected), each.found or ""]
        texts = [each.texts.get(lang, "") for lang in langs]
        yield [*said, *texts, each.file or "", each.line or "", each.key or ""]


def _sarif(findings: Sequence[Finding]) -> dict[str, Any]:
    rules = [
        {"id": name, "shortDescription": {"text": text}, "defaultConfiguration": {"level": level}}
        for name, (level, text) in _RULES.items()
    ]
    tool = {"driver": {"name": "lexweave", "version": version("lexweave"), "rules": rules}}
    return {
        "$schema": _SCHEMA,
        "version": "2.1.0",
        "runs": [{"tool": tool, "results": list(map(_result, findings))}],
    }


def _result(finding: Finding) -> dict[str, Any]:
    location: dict[str, Any] = {"logicalLocations": [{"name": finding.key or finding.segment}]}
    if finding.file:
        location["physicalLocation"] = {"artifactLocation": {"uri": _uri(finding.file)}}
        if finding.line and plain_suffix(finding.file) not in _WITHOUT_LINES:
            location["physicalLocation"]["region"] = {"startLine": finding.line}
    lines = [finding.message, *(f"{lang}: {text}" for lang, text in finding.texts.items())]
    # In a message, brackets open a link and braces an argument.
    escapes = str.maketrans({"[": r"\[", "]": r"\]", "\\": "\\\\", "{": "{{", "}": "}}"})
    return {
        "ruleId": finding.problem,
        "level": _RULES[finding.problem][0],
        "message": {"text": "\n".join(lines).translate(escapes)},
        "locations": [location],
        "partialFingerprints": {_FINGERPRINT: finding.id},
    }


def _uri(file: str) -> str:
    """Code review finds a file by its path from the top of the repository, where a job runs."""
    path, here = Path(os.path.abspath(file)), Path.cwd()
    return quote(path.relative_to(here).as_posix()) if path.is_relative_to(here) else path.as_uri()


def read_baseline(path: str | os.PathLike[str] | None) -> set[str]:
    """The ids in a file of findings."""
    lines = [] if path is None else list(read_lines(os.fspath(path)))
    ids, number = set(), None
    try:
        if any(re.search(r'(?<!\\)"runs"\s*:\s*\[', line) for line in lines):
            results = (each for run in json.loads("".join(lines))["runs"] for each in run["results"])
            return {each["partialFingerprints"][_FINGERPRINT] for each in results}
        for number, line in enumerate(lines, 1):  # noqa: B007
            if line.strip() and not line.startswith("#"):
                ids.add(json.loads(line)["id"])
    except (ValueError, LookupError, TypeError, RecursionError):
        cause = "this is no baseline; an audit writes one as a .jsonl or a .sarif file"
        raise InputError(cause, display_name(os.fspath(path or "")), number) from None
    return ids
