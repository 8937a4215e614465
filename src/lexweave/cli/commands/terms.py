"""The commands for the termbase and dictionaries."""

from dataclasses import asdict, replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import lexweave
from lexweave import ReadOptions, TermFilter
from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.options import (
    EncodingOption,
    JsonOption,
    LimitOption,
    WhoOption,
    files_by_language,
    flags_of,
    supplying,
    with_store,
)
from lexweave.cli.term_display import print_entries, print_text_terms

if TYPE_CHECKING:
    from lexweave import Store, TextTerms

app = typer.Typer()

_Entry = Annotated[str, typer.Argument(metavar="ENTRY", help="Its id, or its source term.")]
_Entries = Annotated[list[str], typer.Argument(metavar="ENTRY...", help="Ids, or source terms.")]
_Langs = Annotated[
    list[str] | None, typer.Option("--lang", metavar="L", help="The source, then the targets, as in `terms`.")
]
_Corpus = Annotated[
    str | None, typer.Option("--corpus", metavar="C", help="The entry as `terms --corpus` lists it.")
]
_Dictionary = Annotated[
    str | None,
    typer.Option("--dictionary", metavar="NAME", help="The entry as `terms --dictionary` lists it."),
]
_Pos = Annotated[
    str, typer.Option("--pos", metavar="UPOS", help="The entry's part of speech.", show_default=False)
]
_Definition = Annotated[str | None, typer.Option("--definition", metavar="TEXT", help="What the terms mean.")]
_Note = Annotated[str | None, typer.Option("--note", metavar="TEXT", help="Advice for translators.")]


@app.command()
@with_store
@supplying("where", flags_of(TermFilter, "Which entries"))
@supplying("reading", flags_of(ReadOptions, "With --in"))
def terms(
    store: "Store",
    where: TermFilter,
    reading: ReadOptions,
    text: Annotated[
        list[str] | None,
        typer.Option(
            "--in", metavar="LANG=FILE", help="List the terms of this untranslated text; repeatable."
        ),
    ] = None,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """List the termbase: the domain's own terms first, with their rival translations. Or a new text's terms.

    Example: lexweave terms --lang en --lang fr --limit 100
    """
    if text:
        found = _terms_in(store, files_by_language(text), where, reading, limit)
        if where.dictionary or where.accepted:
            print_json_lines(map(asdict, found.segments)) if as_json else print_text_terms(found)
            return
        entries = found.new
    elif reading != ReadOptions():
        raise typer.BadParameter("the options for reading need a text", param_hint="--in")
    else:
        entries = store.terms(where, limit=limit)
    if as_json:
        print_json_lines(map(vars, entries))
    elif entries:
        print_entries(entries)
    if not entries and limit != 0:
        since = f"has changed since {where.since} and " * (where.since is not None)
        note(f"no entry {since}passes the filters; --all goes on past the point where terms end")


def _terms_in(
    store: "Store", files: dict[str, list[str]], where: TermFilter, reading: ReadOptions, limit: int | None
) -> "TextTerms":
    """The store is opened only for a termbase that is no file."""
    name, source = where.dictionary or where.not_in, next(iter(files)).partition(",")[0]
    if sum(map(bool, (where.dictionary, where.not_in, where.accepted))) > 1:
        raise typer.BadParameter("give one termbase", param_hint="--dictionary, --not-in or --accepted")
    termbase: str | list[lexweave.TermEntry] | None = name
    if where.accepted or (name and not Path(name).is_file() and store.exists):
        termbase = store.terms(langs=[source], dictionary=name, accepted=where.accepted)
    rest = replace(where, dictionary=None, not_in=None, accepted=False)
    return lexweave.terms_in(files, termbase, rest, limit=limit, **vars(reading))


termbase_app = typer.Typer(
    help="Accept entries, mark and add terms, write definitions.", no_args_is_help=True
)
app.add_typer(termbase_app, name="termbase")


class StatusChoice(StrEnum):
    preferred = "preferred"
    admitted = "admitted"
    forbidden = "forbidden"
    rejected = "rejected"
    none = "none"


@termbase_app.command()
@with_store
def accept(
    store: "Store",
    entries: _Entries,
    langs: _Langs = None,
    corpus: _Corpus = None,
    dictionary: _Dictionary = None,
    pos: _Pos = "",
    who: WhoOption = None,
) -> None:
    """Accept entries. Each language's first term becomes the preferred one.

    Example: lexweave termbase accept branch "working tree"
    """
    print_entries(
        store.termbase.judge(
            entries, "accepted", langs=langs or (), corpus=corpus, dictionary=dictionary, pos=pos, who=who
        )
    )


@termbase_app.command()
@with_store
def reject(
    store: "Store",
    entries: _Entries,
    langs: _Langs = None,
    corpus: _Corpus = None,
    dictionary: _Dictionary = None,
    pos: _Pos = "",
    who: WhoOption = None,
) -> None:
    """Keep entries out of the termbase.

    Example: lexweave termbase reject unable
    """
    print_entries(
        store.termbase.judge(
            entries, "rejected", langs=langs or (), corpus=corpus, dictionary=dictionary, pos=pos, who=who
        )
    )


@termbase_app.command()
@with_store
def mark(
    store: "Store",
    entry: _Entry,
    lang: Annotated[str, typer.Argument(metavar="LANG", help="The term's language.")],
    term: Annotated[str, typer.Argument(metavar="TERM", help="It is added if the entry lacks it.")],
    status: Annotated[
        StatusChoice,
        typer.Argument(metavar="STATUS", help="preferred, admitted, forbidden, rejected or none."),
    ],
    langs: _Langs = None,
    corpus: _Corpus = None,
    dictionary: _Dictionary = None,
    pos: _Pos = "",
    who: WhoOption = None,
) -> None:
    """Give one term a status, or reject it as no term of its entry.

    Example: lexweave termbase mark "working tree" fr "copie de travail" forbidden
    """
    given: Any = None if status is StatusChoice.none else status.value
    print_entries(
        store.termbase.mark(
            [(entry, lang, term, given)],
            langs=langs or (),
            corpus=corpus,
            dictionary=dictionary,
            pos=pos,
            who=who,
        )
    )


@termbase_app.command()
@with_store
def add(
    store: "Store",
    terms: Annotated[list[str], typer.Argument(metavar="LANG=TERM...", help="The source language first.")],
    pos: _Pos = "",
    definition: _Definition = None,
    note: _Note = None,
    who: WhoOption = None,
) -> None:
    """Add an entry, which the text need not have. Each language's first term is the preferred one.

    Example: lexweave termbase add en=fork fr=bifurcation fr=fourche --pos NOUN
    """
    given: dict[str, list[str]] = {}
    for text in terms:
        lang, equals, term = text.partition("=")
        if not equals:
            raise typer.BadParameter(f'"{text}" names no language; write it as en="{text}"')
        given.setdefault(lang, []).append(term)
    print_entries([store.termbase.add(given, pos=pos, definition=definition, note=note, who=who)])


@termbase_app.command()
@with_store
def describe(
    store: "Store",
    entry: _Entry,
    definition: _Definition = None,
    note: _Note = None,
    flags: Annotated[
        str | None,
        typer.Option("--flags", metavar="FLAGS", help="case-sensitive, do-not-translate, or both."),
    ] = None,
    langs: _Langs = None,
    corpus: _Corpus = None,
    dictionary: _Dictionary = None,
    pos: _Pos = "",
    who: WhoOption = None,
) -> None:
    """Write an entry's definition, note or flags. An empty text erases it.

    Example: lexweave termbase describe branch --definition "A line of development."
    """
    if definition is None and note is None and flags is None:
        raise typer.BadParameter("give --definition, --note or --flags")
    print_entries(
        [
            store.termbase.describe(
                entry,
                definition,
                note,
                flags=flags,
                langs=langs or (),
                corpus=corpus,
                dictionary=dictionary,
                pos=pos,
                who=who,
            )
        ]
    )


@termbase_app.command()
@with_store
def reset(
    store: "Store",
    entries: _Entries,
    langs: _Langs = None,
    corpus: _Corpus = None,
    dictionary: _Dictionary = None,
    pos: _Pos = "",
    who: WhoOption = None,
) -> None:
    """Forget all that people said of entries, which leaves what the text shows.

    Example: lexweave termbase reset branch
    """
    store.termbase.reset(entries, langs=langs or (), corpus=corpus, dictionary=dictionary, pos=pos, who=who)


@termbase_app.command()
@with_store
def adopt(
    store: "Store",
    dictionary: Annotated[str, typer.Argument(metavar="DICTIONARY", help="As `dictionaries` lists it.")],
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Take the glossary's side in each conflict.")
    ] = False,
    who: WhoOption = None,
    as_json: JsonOption = False,
) -> None:
    """Merge an imported glossary into the termbase, and list where it goes against people's decisions.

    Example: lexweave termbase adopt glossary.xlsx
    """
    adopted = store.termbase.adopt(dictionary, overwrite=overwrite, who=who)
    total, conflicts = f"adopted {adopted:,} entr{'y' if adopted == 1 else 'ies'}", adopted.conflicts
    if as_json:
        print_json_lines(map(asdict, conflicts))
    elif conflicts:
        print_table(["entry", "term", "about", "ours", "theirs"], (list(vars(c).values()) for c in conflicts))
    (note if as_json else print)(total)
    if conflicts:
        outcome = (
            "the glossary's side was taken" if overwrite else "yours stands; --overwrite takes the glossary's"
        )
        note(f"in {len(conflicts):,} conflict{'s' * (len(conflicts) != 1)}, {outcome}")


@app.command()
@with_store
def import_dictionary(
    store: "Store",
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", help="A term a line, or CSV, TSV, xlsx, TBX, MultiTerm XML or WN-LMF."
        ),
    ],
    name: Annotated[
        str | None, typer.Option("--name", metavar="NAME", help="Its name in the store; else the file's.")
    ] = None,
    langs: Annotated[
        list[str] | None,
        typer.Option(
            "--lang",
            metavar="L",
            help="Read this language; repeatable. With no header, the columns in order.",
        ),
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Replace a dictionary of the same name.")
    ] = False,
    encoding: EncodingOption = None,
) -> None:
    """Import a glossary, a list of terms or a wordnet.

    Example: lexweave import-dictionary glossary.xlsx
    """
    named = [lang for text in langs or () for lang in text.split(",")]
    found = store.import_dictionary(file, name, langs=named, replace=replace, encoding=encoding)
    languages = ", ".join(found.languages)
    pairs = f"; {found.pairs:,} pairs of terms" * bool(found.pairs)
    print(f"{found.name}: {found.entries:,} entries in {languages}{pairs}")
    if found.pairs:
        note("what is aligned from now on will use it; `lexweave extract` aligns a stored corpus again")
    else:
        note("`lexweave propagate` gives its entries another language; `terms --dictionary` lists them")


@app.command()
@with_store
def dictionaries(store: "Store", as_json: JsonOption = False, limit: LimitOption = None) -> None:
    """List the imported dictionaries.

    Example: lexweave dictionaries --json
    """
    found = store.dictionaries()[:limit]
    if as_json:
        print_json_lines(map(asdict, found))
    elif found:
        rows = (
            [d.name, ", ".join(d.languages), f"{d.entries:,}", f"{d.pairs:,}", d.imported, d.file]
            for d in found
        )
        print_table(["name", "languages", "entries", "pairs", "imported", "file"], rows)
    else:
        note("no dictionaries; `lexweave import-dictionary` adds one")


@app.command()
@with_store
def remove_dictionary(
    store: "Store", name: Annotated[str, typer.Argument(metavar="NAME", help="As `dictionaries` lists it.")]
) -> None:
    """Take a dictionary out. What people have accepted from it stays.

    Example: lexweave remove-dictionary glossary.xlsx
    """
    removed = store.remove_dictionary(name)
    print(f"removed {removed.name}, with {removed.pairs:,} pairs of terms")
    note("the next `lexweave build` of a corpus redoes the links that rest on it")
