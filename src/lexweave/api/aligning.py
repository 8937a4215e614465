"""Word links without a store: aligning, training and scoring."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from lexweave.align import pharaoh, scoring
from lexweave.align.model import Link
from lexweave.align.scoring import LinkCounts
from lexweave.errors import InputError, advise
from lexweave.lexicon.settings import AlignerSettings, File, aligner_of, encoder_of, with_keywords
from lexweave.model.trees import Sentence
from lexweave.writing.atomic import atomic

if TYPE_CHECKING:
    from lexweave.reading.parallel import Source


@dataclass(frozen=True)
class AlignedPair:
    """Two sentences and their links. A sentence that is missing or was skipped has no words."""

    source: Sentence
    target: Sentence
    links: Sequence[Link] = field(repr=False)

    def word_pairs(self) -> list[tuple[str, str]]:
        """The linked words, as they are written."""
        return [(self.source.words[k.source].form, self.target.words[k.target].form) for k in self.links]

    def pharaoh(self, *, tokens: bool = False, mark_possible: bool = False) -> str:
        """A line such as `0-0 1-2`, which counts words, or surface `tokens`, from 0.

        With `mark_possible`, a Possible link is written `3?5`.
        """
        trees = (self.source, self.target) if tokens else None
        return pharaoh.format_links(self.links, tokens_of=trees, mark_possible=mark_possible)

    def record(self, *, tokens: bool = False) -> dict[str, Any]:
        """What `lexweave align --json` prints. Two `tokens` take the best link between their words."""
        source, target = (tree.tokens if tokens else tree.words for tree in (self.source, self.target))
        return {
            "sentences": [self.source.sent_id, self.target.sent_id],
            "source": [unit.form for unit in source],
            "target": [unit.form for unit in target],
            "links": [link._asdict() for link in (self._token_links() if tokens else self.links)],
        }

    def _token_links(self) -> list[Link]:
        ours, theirs = (
            [place for place, token in enumerate(tree.tokens) for _ in range(token.start, token.stop)]
            for tree in (self.source, self.target)
        )
        best = {(ours[k.source], theirs[k.target]): k for k in sorted(self.links, key=lambda k: k.score)}
        return [link._replace(source=i, target=j) for (i, j), link in sorted(best.items())]


@dataclass(frozen=True)
class LinkScores:
    """Precision, recall, F1 and AER are in percent."""

    all: LinkCounts
    """Sure and Possible links together."""
    sure: LinkCounts
    aer: float
    kappa: float
    fertility: dict[str, float]
    """The links of a linked word, on average, in the `gold` and in the `predicted` links."""
    pairs: int
    partial: bool
    """Whether a link counted only if the gold judges one of its words."""


def align(
    source: "Source | Sentence",
    target: "Source | Sentence",
    *,
    langs: Sequence[str] = (),
    attach: bool = False,
    **settings: Any,
) -> list[AlignedPair]:
    """Links the words of a text and its translation. It needs no store.

    Args:
        source: CoNLL-U, as a file or as a string, or one or more `conllu.TokenList` or `Sentence`. With
            `langs`, also text: a sentence, a list of sentences, or a file with a sentence a line.
        target: Its translation.
        langs: The two languages, by which text gets its parsers.
        attach: Also link each function word that has no counterpart, to its head's translation.
        settings: The fields of `AlignerSettings` and of `ReadOptions`.

    >>> pairs = lexweave.align(data / "en.conllu", data / "it.conllu", method="rules")
    >>> ("bank", "riva") in pairs[0].word_pairs()
    True
    >>> lexweave.align(store.trees("demo", "en"), store.trees("demo", "it"))[0].pharaoh()
    '0-1 1-2 2-3 ...'
    >>> (pair,) = lexweave.align("Anna visits Paris.", "Anna visita Parigi.", langs=("en", "it"))
    >>> pair.word_pairs()[:3]
    [('Anna', 'Anna'), ('visits', 'visita'), ('Paris', 'Parigi')]
    """
    from lexweave.reading.parallel import read_pairs

    if langs and (isinstance(langs, str) or len(langs) != 2):
        raise InputError(f'langs names two languages, as in ("en", "it"), and not {langs!r}')
    aligning, reading = with_keywords(AlignerSettings(), None, settings)
    aligner = aligner_of(aligning)
    pairs = read_pairs(_as_source(source, bool(langs)), _as_source(target, bool(langs)), reading, langs)
    lines = aligner.align(pairs)
    if attach:
        from lexweave.align.attaching import attached

        lines = attached(pairs, lines)
    return [AlignedPair(*pair, links) for pair, links in zip(pairs, lines, strict=True)]


def _as_source(given: Any, is_text: bool) -> "Source":
    """Readers take every string for a path. Here, one that names no file may be CoNLL-U or a sentence."""
    import conllu

    if isinstance(given, Sentence | conllu.TokenList):
        return [given]
    items: list[Any] = [given] if isinstance(given, str | os.PathLike) else list(given)
    if not items or not all(isinstance(item, str) for item in items) or all(map(os.path.exists, items)):
        return items[0] if isinstance(given, str | os.PathLike) else items
    if all(item.count("\t") >= 9 for item in items):
        # The readers scan a Sentence's text as they would a file's.
        return [Sentence((), conllu=item + "\n") for item in items]
    if is_text:
        return [(item,) for item in items]
    if " " in items[0].strip() and not {"/", "\\", "*"} & set(items[0]):
        hint = advise("", '; if this is a sentence, name the languages, as in langs=("en", "it")')
        raise InputError(f"no such file{hint}", items[0])
    return given if isinstance(given, str) else items


def train(
    corpora: Iterable[tuple["Source", "Source", File]],
    output: File,
    *,
    neural: bool = False,
    encoder: str | None = None,
    one_based: bool = False,
    tokens: bool = False,
    jobs: int | None = None,
    encoding: str | None = None,
) -> None:
    """Fits a model for the learned method to gold links, in any number of language pairs.

    Args:
        corpora: For each language pair, two sets of trees and a file of their links in Pharaoh format.
        output: The model to write. `align` and `build` take it as `model`.
        neural: Use a multilingual encoder too.
        encoder: That encoder's Hugging Face name or folder; implies `neural`.
        one_based: The links count from 1.
        tokens: The links count surface tokens, not words.
        jobs: Cores to use; by default all.
        encoding: The files' encoding, if it is not to be detected.

    >>> en, it = data / "en.conllu", data / "it.conllu"
    >>> _ = Path("gold.links").write_text("\\n".join(pair.pharaoh() for pair in lexweave.align(en, it)))
    >>> lexweave.train([(en, it, "gold.links")], "model.txt")
    >>> len(lexweave.align(en, it, model="model.txt"))
    60
    """
    from lexweave.align.learned.training import train_model
    from lexweave.reading.loading import ReadOptions
    from lexweave.reading.parallel import read_pairs

    gold = []
    for source, target, path in corpora:
        pairs = read_pairs(source, target, ReadOptions(encoding))
        links = pharaoh.read_links(str(path), pairs, first=one_based, tokens=tokens, encoding=encoding)
        gold.append((pairs, links))
    # Opened first, so that a place that cannot be written costs no minutes of training.
    with atomic(output) as out:
        out.write(
            train_model(gold, encoder_of(AlignerSettings(neural=neural, encoder=encoder)), jobs).encode()
        )


def score(
    gold: File,
    predicted: File,
    *,
    sentences: "tuple[Source, Source] | None" = None,
    partial: bool | None = None,
    gold_from_1: bool = False,
    predicted_from_1: bool = False,
    gold_tokens: bool = False,
) -> LinkScores:
    """Measures links against gold, or two annotators against each other.

    Args:
        gold: A file of Pharaoh links: `3-5` is Sure, `3?5` or `3p5` Possible, and `3-X` no link.
        predicted: Another such file.
        sentences: The two languages' trees, to check that every link is inside its sentence.
        partial: Whether the gold judges only the words that it mentions. By default, yes if it has an X.
        gold_from_1: The gold counts from 1.
        predicted_from_1: So does `predicted`.
        gold_tokens: The gold counts surface tokens. This needs `sentences`.

    >>> _ = Path("gold.links").write_text("0-0 1-1")
    >>> _ = Path("predicted.links").write_text("0-0 1-1 2-2")
    >>> lexweave.score("gold.links", "predicted.links").all.f1
    80.0
    """
    pairs = None
    if sentences is not None:
        from lexweave.reading.parallel import read_pairs

        pairs = read_pairs(*sentences)
    first = int(gold_from_1), int(predicted_from_1)
    wanted, given, lengths = pharaoh.read_compared(
        str(gold), str(predicted), pairs, first=first, gold_tokens=gold_tokens
    )
    partial = scoring.is_partial(wanted) if partial is None else partial
    scores = scoring.score(wanted, given, partial=partial)
    kappa = scoring.kappa(wanted, given, lengths, partial=partial)
    fertility = {"gold": scoring.mean_fertility(wanted), "predicted": scoring.mean_fertility(given)}
    return LinkScores(scores.possible, scores.sure, scores.aer, kappa, fertility, len(wanted), partial)
