"""`lexweave termbase`: people's work on the entries."""

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from lexweave.cli.options import WhoOption, with_store
from lexweave.cli.term_display import print_entries

if TYPE_CHECKING:
    from lexweave import Store

app = typer.Typer()
termbase_app = typer.Typer(
    help="Accept entries, mark and add terms, write definitions.", no_args_is_help=True
)
app.add_typer(termbase_app, name="termbase")

_Entry = Annotated[str, typer.Argument(metavar="ENTRY", help="Its id, or its source term.")]
_Entries = Annotated[list[str], typer.Argument(metavar="ENTRY...", help="Ids, or source terms.")]
_Langs = Annotated[
    list[str] | None, typer.Option("--lang", metavar="L", help="The source, then the targets, as in `terms`.")
]
_Pos = Annotated[
    str, typer.Option("--pos", metavar="UPOS", help="The entry's part of speech.", show_default=False)
]
_Definition = Annotated[str | None, typer.Option("--definition", metavar="TEXT", help="What the terms mean.")]
_Note = Annotated[str | None, typer.Option("--note", metavar="TEXT", help="Advice for translators.")]


class StatusChoice(StrEnum):
    preferred = "preferred"
    admitted = "admitted"
    forbidden = "forbidden"
    none = "none"


@termbase_app.command()
@with_store
def accept(
    store: "Store", entries: _Entries, langs: _Langs = None, pos: _Pos = "", who: WhoOption = None
) -> None:
    """Accept entries. Each language's first term becomes the preferred one.

    Example: lexweave termbase accept branch "working tree"
    """
    print_entries(store.termbase.judge(entries, "accepted", langs=langs or (), pos=pos, who=who))


@termbase_app.command()
@with_store
def reject(
    store: "Store", entries: _Entries, langs: _Langs = None, pos: _Pos = "", who: WhoOption = None
) -> None:
    """Keep entries out of the termbase.

    Example: lexweave termbase reject unable
    """
    print_entries(store.termbase.judge(entries, "rejected", langs=langs or (), pos=pos, who=who))


@termbase_app.command()
@with_store
def mark(
    store: "Store",
    entry: _Entry,
    lang: Annotated[str, typer.Argument(metavar="LANG", help="The term's language.")],
    term: Annotated[str, typer.Argument(metavar="TERM", help="It is added if the entry lacks it.")],
    status: Annotated[
        StatusChoice, typer.Argument(metavar="STATUS", help="preferred, admitted, forbidden or none.")
    ],
    langs: _Langs = None,
    pos: _Pos = "",
    who: WhoOption = None,
) -> None:
    """Give a term a status, and so accept its entry.

    Example: lexweave termbase mark "working tree" fr "copie de travail" forbidden
    """
    given: Any = None if status is StatusChoice.none else status.value
    print_entries(store.termbase.mark([(entry, lang, term, given)], langs=langs or (), pos=pos, who=who))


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
    langs: _Langs = None,
    pos: _Pos = "",
    who: WhoOption = None,
) -> None:
    """Write an entry's definition or note. An empty text erases it.

    Example: lexweave termbase describe branch --definition "A line of development."
    """
    if definition is None and note is None:
        raise typer.BadParameter("give --definition or --note")
    print_entries([store.termbase.describe(entry, definition, note, langs=langs or (), pos=pos, who=who)])


@termbase_app.command()
@with_store
def reset(store: "Store", entries: _Entries, langs: _Langs = None, pos: _Pos = "") -> None:
    """Forget all that people said of entries, which leaves what the text shows.

    Example: lexweave termbase reset branch
    """
    store.termbase.reset(entries, langs=langs or (), pos=pos)


@termbase_app.command()
@with_store
def adopt(
    store: "Store",
    dictionary: Annotated[str, typer.Argument(metavar="DICTIONARY", help="As `dictionaries` lists it.")],
    who: WhoOption = None,
) -> None:
    """Make an imported glossary's entries the termbase's own.

    Example: lexweave termbase adopt glossary.xlsx
    """
    count = store.termbase.adopt(dictionary, who=who)
    print(f"adopted {count:,} entr{'y' if count == 1 else 'ies'}")
