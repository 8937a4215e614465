"""`align` and `train`: word links without a store."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.inputs import EncodingOption, SkipInvalidOption, read_options

if TYPE_CHECKING:
    from lexweave.align.model import Link, TreePair

app = typer.Typer()

_PANEL = "Without a store"

_Neural = Annotated[bool, typer.Option("--neural", help="Use a multilingual encoder too; needs the extra.")]
_Encoder = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The encoder's Hugging Face name or folder; implies --neural."),
]
_Jobs = Annotated[int | None, typer.Option(min=1, metavar="N", help="Use at most N cores.")]


@app.command(rich_help_panel=_PANEL)
def align(
    source: Annotated[str, typer.Argument(metavar="A", help="CoNLL-U in one language.")],
    target: Annotated[str, typer.Argument(metavar="B", help="Its translation.")],
    method: Annotated[str, typer.Option(metavar="M", help="learned, rules, catena or memory.")] = "learned",
    neural: _Neural = False,
    encoder: _Encoder = None,
    model: Annotated[Path | None, typer.Option(metavar="FILE", help="A model from `train`.")] = None,
    criteria: Annotated[Path | None, typer.Option(metavar="FILE", help="Criteria for `rules`.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="JSON Lines, with scores and reasons.")] = False,
    tokens: Annotated[bool, typer.Option("--tokens", help="Count surface tokens, not words.")] = False,
    possible: Annotated[bool, typer.Option("--mark-possible", help="Write Possible links as 3?5.")] = False,
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write here.")] = None,
    jobs: _Jobs = None,
    encoding: EncodingOption = None,
    skip_invalid: SkipInvalidOption = False,
) -> None:
    """Link the words of two files, and print a line of Pharaoh links for each sentence pair.

    Example: lexweave align en.conllu it.conllu > en-it.links
    """
    from lexweave.align.methods import METHODS, load_aligner
    from lexweave.align.pharaoh import format_links
    from lexweave.errors import choices
    from lexweave.reading.parallel import read_pairs
    from lexweave.writing.atomic import write_text

    if method not in METHODS:
        raise typer.BadParameter(
            f'no method "{method}"; there are: {choices(METHODS)}', param_hint="--method"
        )
    aligner = load_aligner(
        method, criteria=criteria, model=model, neural=_encoder(neural, encoder), jobs=jobs
    )
    pairs = read_pairs(source, target, read_options(encoding, skip_invalid))
    lines = (
        _json_line(pair, links, tokens)
        if as_json
        else format_links(links, tokens_of=pair if tokens else None, mark_possible=possible)
        for pair, links in zip(pairs, aligner.align(pairs), strict=True)
    )
    write_text(output, (line + "\n" for line in lines))


@app.command(rich_help_panel=_PANEL)
def train(
    files: Annotated[
        list[str],
        typer.Argument(metavar="A B LINKS...", help="Two CoNLL-U files and their gold links; repeatable."),
    ],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The model to write.")],
    neural: _Neural = False,
    encoder: _Encoder = None,
    one_based: Annotated[bool, typer.Option("--one-based", help="The links count from 1.")] = False,
    tokens: Annotated[bool, typer.Option("--tokens", help="The links count surface tokens.")] = False,
    jobs: _Jobs = None,
    encoding: EncodingOption = None,
) -> None:
    """Fit a model for the learned method to gold links, in any number of language pairs.

    Example: lexweave train en.conllu fi.conllu en-fi.links -o my-model.txt
    """
    if len(files) % 3:
        raise typer.BadParameter(f"give files in threes, not {len(files)}", param_hint="A B LINKS")

    from lexweave.align.learned.training import train_model
    from lexweave.align.pharaoh import read_links
    from lexweave.reading.parallel import read_pairs
    from lexweave.writing.atomic import atomic

    corpora = []
    for source, target, links in zip(files[::3], files[1::3], files[2::3], strict=True):
        pairs = read_pairs(source, target, read_options(encoding, skip_invalid=False))
        corpora.append((pairs, read_links(links, pairs, first=one_based, tokens=tokens, encoding=encoding)))
    # Opened first, so that a place that cannot be written costs no minutes of training.
    with atomic(output) as out:
        out.write(train_model(corpora, _encoder(neural, encoder), jobs).encode())


def _encoder(neural: bool, name: str | None) -> str | None:
    from lexweave.align.learned.aligner import DEFAULT_ENCODER

    return name or (DEFAULT_ENCODER if neural else None)


def _json_line(pair: "TreePair", links: Sequence["Link"], tokens: bool) -> str:
    import json

    forms = [[unit.form for unit in (tree.tokens if tokens else tree.words)] for tree in pair]
    row = {
        "sentences": [tree.sent_id for tree in pair],
        "source": forms[0],
        "target": forms[1],
        "links": [link._asdict() for link in (_between_tokens(pair, links) if tokens else links)],
    }
    return json.dumps(row, ensure_ascii=False)


def _between_tokens(pair: "TreePair", links: Sequence["Link"]) -> Iterator["Link"]:
    """Two tokens take the best link between their words."""
    ours, theirs = (
        [place for place, token in enumerate(tree.tokens) for _ in range(token.start, token.stop)]
        for tree in pair
    )
    best = {
        (ours[link.source], theirs[link.target]): link for link in sorted(links, key=lambda link: link.score)
    }
    return (link._replace(source=i, target=j) for (i, j), link in sorted(best.items()))
