"""Writes a termbase in each of its formats."""

import logging
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import zip_longest

from lexweave.errors import InputError, advise, choices
from lexweave.reading.problems import quoted
from lexweave.termbase.entries import counted_terms, status_of
from lexweave.termbase.model import TermEntry
from lexweave.writing import tbx
from lexweave.writing.atomic import Destination, atomic, write_text
from lexweave.writing.tables import GRAMMAR, Cell, delimited, grammar_cells, listable

_DELIMITERS = {"csv": ",", "tsv": "\t"}
_DETAILS = ("status", "pos", "count")
_DEEPL_BYTES = 1024
_CONTROLS = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")

logger = logging.getLogger(__name__)


def write_tbx(entries: Sequence[TermEntry], langs: Sequence[str], output: Destination) -> None:
    write_text(output, tbx.termbase_tbx(entries, langs, tbx.V3))


def write_tbx2(entries: Sequence[TermEntry], langs: Sequence[str], output: Destination) -> None:
    write_text(output, tbx.termbase_tbx(entries, langs, tbx.V2))


def write_omegat(entries: Sequence[TermEntry], langs: Sequence[str], output: Destination) -> None:
    write_text(output, omegat_glossary(entries, langs))


def write_memoq(entries: Sequence[TermEntry], langs: Sequence[str], output: Destination) -> None:
    write_text(output, delimited(memoq_rows(entries, langs), ";"))


def write_deepl(entries: Sequence[TermEntry], langs: Sequence[str], output: Destination) -> None:
    write_text(
        output, (f"{source}\t{target}\n" for source, target in engine_glossary(entries, langs).items())
    )


def write_sheet(entries: Sequence[TermEntry], langs: Sequence[str], output: Destination) -> None:
    write_table("xlsx", sheet_rows(entries, langs), "terms", output)


def _write_termbase(
    format: str, entries: Sequence[TermEntry], langs: Sequence[str], output: Destination
) -> None:
    write_table(format, termbase_rows(entries, langs), "terms", output)


write_csv, write_tsv, write_xlsx = (partial(_write_termbase, format) for format in ("csv", "tsv", "xlsx"))


def write_table(format: str, rows: Iterable[Sequence[Cell]], title: str, output: Destination) -> None:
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
    header = ["id", *langs, "definition", "note", *_if_any(entries, "flags", "ili"), "termhood", "count"]
    header += [f"{lang} {detail}" for lang in langs for detail in _DETAILS]
    header += [name for column in further for name in (column, *(f"{column} {each}" for each in _DETAILS))]
    header += [*_if_any(entries, "untranslated"), *(f"{lang} example" for lang in langs)]
    grammar = [_grammar(entry) for entry in entries]
    filled = {name for cells in grammar for name, cell in cells.items() if cell}
    header += [
        name for column in (*langs, *further) for each in GRAMMAR if (name := f"{column} {each}") in filled
    ]
    yield list(header)
    for entry, own in zip(entries, grammar, strict=True):
        cells = _entry_cells(entry) | own
        for lang in entry.terms:
            for place, term in enumerate(counted_terms(entry, lang)):
                column = _column(lang, place)
                cells |= {column: term.text, f"{column} status": status_of(entry, lang, term)}
                cells |= {f"{column} pos": entry.pos[lang], f"{column} count": term.seen}
        # `id` is also Indonesian's code.
        yield [entry.own_id or entry.id, *(cells.get(name, "") for name in header[1:])]


def sheet_rows(entries: Sequence[TermEntry], langs: Sequence[str]) -> Iterator[list[Cell]]:
    """Two columns for each language. Synonyms and rivals take further rows, which repeat the source term."""
    header = [name for lang in langs for name in (lang, f"{lang} status")]
    header[2:2] = [f"{lang} pos" for lang in langs[:1]]
    header += ["count", "definition", "note", *_if_any(entries, "flags", "ili", "untranslated")]
    header += [f"{lang} example" for lang in (langs if len(langs) <= 2 else langs[:1])]
    yield [*header, "entry id"]
    for entry in entries:
        cells = _entry_cells(entry) | {f"{langs[0]} pos": entry.pos[langs[0]]}
        for terms in zip_longest(*(counted_terms(entry, lang) for lang in entry.terms)):
            cells[langs[0]] = listable(entry.terms[langs[0]][0])
            for lang, term in zip(entry.terms, terms, strict=True):
                cells |= (
                    {lang: listable(term.text), f"{lang} status": status_of(entry, lang, term)}
                    if term
                    else {}
                )
            yield [*(cells.get(name, "") for name in header), entry.own_id or entry.id]
            cells = {f"{langs[0]} pos": entry.pos[langs[0]]}


def _entry_cells(entry: TermEntry) -> dict[str, Cell]:
    return {
        **{name: vars(entry)[name] for name in ("definition", "note", "flags", "ili", "termhood", "count")},
        **{f"{lang} example": text for lang, text in entry.examples.items()},
        # A bare code would make its row look like a header.
        "untranslated": f"left so in {', '.join(entry.untranslated)}" * bool(entry.untranslated),
    }


def _grammar(entry: TermEntry) -> dict[str, Cell]:
    return {
        f"{_column(lang, place)} {detail}": cell
        for lang, terms in entry.forms.items()
        for place, term in enumerate(terms)
        for detail, cell in grammar_cells(term).items()
    }


def _if_any(entries: Sequence[TermEntry], *fields: str) -> list[str]:
    return [field for field in fields if any(vars(entry)[field] for entry in entries)]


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
    # memoQ's ids are numbers.
    is_numbered = all(entry.own_id.isdecimal() for entry in entries)
    for number, entry in enumerate(entries):
        row: list[Cell] = [entry.own_id if is_numbered else number, entry.note]
        matching = f"{'CaseSense' if entry.flags else 'CasePermissive'};HalfPrefix"
        for lang in langs:
            row.append(entry.definition if lang == langs[0] else "")
            terms = counted_terms(entry, lang) if lang in entry.terms else []
            for term in terms:
                example = entry.examples.get(lang, "") if term is terms[0] else ""
                row += [term.text, matching + ";NonTerm" * (term.status == "forbidden"), example]
            row += ["", "", ""] * (widths[lang] - len(terms))
        yield row


def _bilingual(entries: Sequence[TermEntry], langs: Sequence[str], whose: str) -> list[TermEntry]:
    if len(langs) != 2 and entries:
        option = advise("--lang", "langs=")
        raise InputError(f"{whose} glossary has two languages; name them with {option}: {choices(langs)}")
    return [entry for entry in entries if len(entry.terms) == 2]


def engine_glossary(entries: Sequence[TermEntry], langs: Sequence[str]) -> dict[str, str]:
    """An engine takes one translation of a term. Accepted entries have the first say, and then the best."""
    pairs: dict[str, str] = {}
    passed_over = set()
    for entry in sorted(_bilingual(entries, langs, "DeepL's"), key=lambda each: each.verdict != "accepted"):
        usable = [term for term in counted_terms(entry, langs[1]) if term.status != "forbidden"]
        targets = [_CONTROLS.sub(" ", t.text).strip() for t in [t for t in usable if t.status] or usable]
        for text in entry.terms[langs[0]] if entry.change != "gone" and entry.verdict != "rejected" else ():
            source = _CONTROLS.sub(" ", text).strip()
            # An abbreviation gets an abbreviation, and a full form a full one.
            target = next((each for each in targets if each.isupper() == source.isupper()), None)
            target = target or next(iter(targets), "")
            fits = all(0 < len(each.encode()) <= _DEEPL_BYTES for each in (source, target))
            if fits and pairs.setdefault(source, target) != target:
                passed_over.add(source)
    if passed_over:
        message = "an engine takes one translation of a term, so %d keep only their first entry's, as %s does"
        logger.warning(message, len(passed_over), quoted(min(passed_over)))
    return pairs


def omegat_glossary(entries: Sequence[TermEntry], langs: Sequence[str]) -> Iterator[str]:
    """Lines of source, target and comment. OmegaT offers every line, so forbidden terms go in the comment."""
    for entry in _bilingual(entries, langs, "OmegaT's"):
        sources, targets = (counted_terms(entry, lang) for lang in langs)
        forbidden = ", ".join(term.text for term in targets if term.status == "forbidden")
        example = " = ".join(entry.examples[lang] for lang in langs if lang in entry.examples)
        remarks = [
            entry.definition,
            entry.note,
            example and f"Example: {example}",
            forbidden and f"Do not use: {forbidden}",
        ]
        comment = " ".join(" | ".join(filter(None, remarks)).split())
        for source in sources:
            # A line that opens with # is a comment.
            indent = " " * source.text.startswith("#")
            for target in [term.text for term in targets if term.status != "forbidden"] or [""]:
                yield f"{indent}{source.text}\t{target}\t{comment}".rstrip("\t") + "\n"
