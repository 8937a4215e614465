"""`lexweave export features` and `lexweave export maps`."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.commands.translate import MapsOption
from lexweave.cli.groups import export_app
from lexweave.cli.inputs import EncodingOption
from lexweave.cli.options import with_store

if TYPE_CHECKING:
    from lexweave.api.store import Store

app = typer.Typer()


class Format(StrEnum):
    xml = "xml"
    json = "json"


@export_app.command("features")
@with_store
def export_features(
    store: "Store",
    trees: Annotated[str, typer.Argument(metavar="CORPUS|FILE", help="A stored corpus, or a CoNLL-U file.")],
    lang: Annotated[str, typer.Argument(metavar="LANG", help="The language of the trees.")],
    targets: Annotated[
        list[str] | None,
        typer.Option(
            "--to",
            metavar="LANG",
            help="Attach translations into LANG; repeatable. By default, a corpus's other languages.",
        ),
    ] = None,
    form: Annotated[
        Format | None, typer.Option("--format", help="By default json for a .json file, else xml.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Else standard output.")
    ] = None,
    maps: MapsOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Trees as feature structures, with the store's translations on each head.

    Example: lexweave export features pud en --to it -o pud.json
    """
    from lexweave.api.store import graph_of
    from lexweave.lang.codes import language_code
    from lexweave.query.translate import corpus_features, features
    from lexweave.reading.conllu.sentences import read
    from lexweave.translate.transfer.maps import load_maps
    from lexweave.translate.transfer.structure_files import as_record, json_chunks, xml_chunks
    from lexweave.translate.transfer.structures import analyse
    from lexweave.writing.atomic import write_text

    rules = load_maps(maps, encoding)
    is_file = trees == "-" or ".conll" in trees or (Path(trees).exists() and not Path(trees).is_dir())
    if not is_file:
        records = corpus_features(graph_of(store), trees, lang, targets or (), rules)
    elif targets:
        records = features(graph_of(store), read(trees, encoding, language_code(lang)), lang, targets, rules)
    else:
        records = (as_record(analyse(tree, rules), {}) for tree in read(trees, encoding, language_code(lang)))
    as_json = form == Format.json if form else output is not None and output.suffix.lower() == ".json"
    write_text(output, json_chunks(records) if as_json else xml_chunks(records))


@export_app.command("maps")
def export_maps(
    folder: Annotated[Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where to write them.")],
) -> None:
    """The three map files that make feature structures, to edit and pass to --maps.

    Example: lexweave export maps -o my-maps
    """
    from lexweave.translate.transfer.maps import copy_shipped_maps

    copy_shipped_maps(folder)
