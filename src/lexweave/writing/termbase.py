"""Writes a termbase in each of its formats, and an audit as a table."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from lexweave.errors import InputError, advise, choices
from lexweave.termbase.audit import Audit
from lexweave.termbase.entries import counted_terms
from lexweave.termbase.model import TermEntry
from lexweave.writing import tbx
from lexweave.writing.atomic import Destination, atomic, write_text
from lexweave.writing.tables import Cell, delimited

_DELIMITERS = {"csv": ",", "tsv": "\t"}
_DETAILS = ("status", "pos", "count")


def write_tbx(entries: Sequence[TermEntry], langs: Sequence[str], output: Destination) -> None:
    write_text(output, tbx.termbase_tbx(entries, langs, tbx.V3))


def write_tbx2(entries: Sequence[TermEntry], langs: Sequence[str], output: Destination) -> None:
    write_text(output, tbx.termbase_tbx(entries, langs, tbx.V2))


def write_omegat(entries: Sequence[TermEntry], langs: Sequence[str], output: Destination) -> None:
    write_text(output, omegat_glossary(entries, langs))


def write_memoq(entries: Sequence[TermEntry], langs: Sequence[str], output: Destination) -> None:
    write_text(output, delimited(memoq_rows(entries, langs), ";"))


def _write_termbase(
    format: str, entries: Sequence[TermEntry], langs: Sequence[str], output: Destination
) -> None:
    _write_table(format, termbase_rows(entries, langs), "terms", output)


write_csv, write_tsv, write_xlsx = (partial(_write_termbase, format) for format in ("csv", "tsv", "xlsx"))


def write_audit(format: str, audit: Audit, output: Destination) -> None:
    _write_table(format, audit_rows(audit), "findings", output)


def _write_table(format: str, rows: Iterable[Sequence[Cell]], title: str, output: Destination) -> None:
    if format == "xlsx":
        from lexweave.writing import xlsx

        with atomic(output) as out:
            xlsx.write_xlsx(rows, out, title)
    elif format in _DELIMITERS:
        write_text(output, delimited(rows, _DELIMITERS[format]))
    else:
        raise InputError(f'no format "{format}"; the formats are: {choices([*_DELIMITERS, "xlsx"])}')


def termbase_rows(entries: Sequence[TermEntry], langs: Sequence[str]) -> Iterator[list[Cell]]:
    """The header, then a row for each entry. Each term has its own columns: `fr`, `fr 2`, `fr 2 status`."""
    widths = {lang: max((len(entry.terms.get(lang, ())) for entry in entries), default=0) for lang in langs}
    further = [_column(lang, place) for lang in langs for place in range(1, widths[lang])]
    header = [
        "id",
        *langs,
        "definition",
        "note",
        *["flags"] * any(e.flags for e in entries),
        "termhood",
        "count",
    ]
    header += [f"{lang} {detail}" for lang in langs for detail in _DETAILS]
    header += [name for column in further for name in (column, *(f"{column} {each}" for each in _DETAILS))]
    yield list(header)
    for entry in entries:
        cells: dict[str, Cell] = {"definition": entry.definition, "note": entry.note, "flags": entry.flags}
        cells |= {"termhood": entry.termhood, "count": entry.count}
        for lang in entry.terms:
            for place, term in enumerate(counted_terms(entry, lang)):
                column = _column(lang, place)
                cells |= {column: term.text, f"{column} status": term.status or ""}
                cells |= {f"{column} pos": entry.pos[lang], f"{column} count": term.seen}
        # `id` is also Indonesian's code.
        yield [entry.id, *(cells.get(name, "") for name in header[1:])]


def _column(lang: str, place: int) -> str:
    return f"{lang} {place + 1}" if place else lang


def memoq_rows(entries: Sequence[TermEntry], langs: Sequence[str]) -> Iterator[list[Cell]]:
    """As memoQ's own CSV. It knows one status, `NonTerm`, and only in the `Term_Info` after a term."""
    import langcodes

    widths = {lang: max([1, *(len(entry.terms.get(lang, ())) for entry in entries)]) for lang in langs}
    header: list[Cell] = ["Entry_ID", "Entry_Note"]
    for lang in langs:
        name = re.sub(r"\W+", "_", langcodes.get(lang).display_name()).strip("_")
        header += [f"{name}_Def", *[name, "Term_Info", "Term_Example"] * widths[lang]]
    yield header
    for number, entry in enumerate(entries):
        row: list[Cell] = [number, entry.note]
        matching = f"{'CaseSense' if entry.flags else 'CasePermissive'};HalfPrefix"
        for lang in langs:
            row.append(entry.definition if lang == langs[0] else "")
            terms = counted_terms(entry, lang) if lang in entry.terms else []
            for term in terms:
                row += [term.text, matching + ";NonTerm" * (term.status == "forbidden"), ""]
            row += ["", "", ""] * (widths[lang] - len(terms))
        yield row


def omegat_glossary(entries: Sequence[TermEntry], langs: Sequence[str]) -> Iterator[str]:
    """Lines of source, target and comment. OmegaT offers every line, so forbidden terms go in the comment."""
    if len(langs) > 2:
        option = advise("--lang", "langs=")
        raise InputError(f"OmegaT's glossary has two languages; name them with {option}: {choices(langs)}")
    for entry in (entry for entry in entries if len(entry.terms) == 2):
        sources, targets = (counted_terms(entry, lang) for lang in langs)
        forbidden = ", ".join(term.text for term in targets if term.status == "forbidden")
        remarks = [entry.definition, entry.note, forbidden and f"Do not use: {forbidden}"]
        comment = " ".join(" | ".join(filter(None, remarks)).split())
        for source in sources:
            # A line that opens with # is a comment.
            indent = " " * source.text.startswith("#")
            for target in [term.text for term in targets if term.status != "forbidden"] or [""]:
                yield f"{indent}{source.text}\t{target}\t{comment}".rstrip("\t") + "\n"


def audit_rows(audit: Audit) -> Iterator[list[Cell]]:
    """The header, then a row for each finding."""
    yield ["segment", "term", "problem", "expected", "found", audit.source, audit.target]
    for each in audit.findings:
        expected = " | ".join(each.expected)
        yield [each.segment, each.term, each.problem, expected, each.found or "", *each.texts.values()]
