"""The gold links for the aligner's benchmarks: as given, as spaCy parses them, and as bare tokens."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lexweave.align.learned.training import train_model
from lexweave.align.model import Aligner, LinkSet, TreePair
from lexweave.align.pharaoh import read_links
from lexweave.align.scoring import score
from lexweave.align.unparsed import bare
from lexweave.model.trees import Sentence
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.parallel import read_pairs
from lexweave.reading.parsers.choosing import choose_parser

LANGUAGES = ("fr", "ru", "zh", "ja")
REPARSED = ("en", "fr", "zh")
"""The languages whose gold tokens spaCy parses. Its Japanese tags come with its own tokens only."""


class Gold(NamedTuple):
    pairs: list[TreePair]
    links: list[LinkSet]

    @property
    def partial(self) -> bool:
        return True

    def f1(self, predicted: Sequence[LinkSet]) -> float:
        """Lines past the gold's belong to further text."""
        return score(self.links, predicted[: len(self.links)], partial=self.partial).possible.f1

    def of(self, aligner: Aligner, more: Sequence[TreePair] = ()) -> float:
        return self.f1([LinkSet.of(line) for line in aligner.align([*self.pairs, *more])])

    def stripped(self, *sides: int) -> "Gold":
        """Without the tags, lemmas and trees of these sides."""
        pairs = [tuple(tokens(s) if side in sides else s for side, s in enumerate(p)) for p in self.pairs]
        return self._replace(pairs=pairs)


class FullGold(Gold):
    """Every word was judged."""

    partial = False


def tokens(sentence: Sentence) -> Sentence:
    return Sentence(tuple(word._replace(lemma=word.form.lower()) for word in bare(sentence).words))


@cache
def gold(data: Path, lang: str, part: str) -> Gold:
    stem = data / "gold" / lang / part
    pairs = read_pairs(f"{stem}.en.conllu", f"{stem}.{lang}.conllu")
    return Gold(pairs, read_links(f"{stem}.links", pairs))


def reparsed(data: Path, lang: str, part: str) -> Gold:
    given = gold(data, lang, part)
    sides = zip(("en", lang), zip(*given.pairs, strict=True), strict=True)
    trees = (parsed_again(code, "spacy", own) if code in REPARSED else own for code, own in sides)
    return given._replace(pairs=list(zip(*trees, strict=True)))


def with_no_parser(data: Path, lang: str) -> Gold:
    """`dev`, with a word list's lemmas in place of the target's annotation."""
    given = gold(data, lang, "dev")
    english, other = zip(*given.pairs, strict=True)
    return given._replace(pairs=list(zip(english, parsed_again(lang, "none", other), strict=True)))


def parsed_again(lang: str, parser: str, trees: Sequence[Sentence]) -> list[Sentence]:
    texts = tuple(" ".join(word.form.replace(" ", "_") for word in tree.words) for tree in trees)
    return [
        Sentence(tuple(new._replace(form=old.form) for new, old in zip(tree.words, given.words, strict=True)))
        for tree, given in zip(_parsed(lang, parser, texts), trees, strict=True)
    ]


def full_gold(data: Path, lang: str, parser: str = "spacy") -> Gold:
    """Links between all words, on tokenised text. `parser` is for `lang`; spaCy parses the English."""
    folder = data / "gold-full" / lang
    sides = (
        _parsed(code, choice, tuple((folder / f"dev.{code}.txt").read_text(encoding="utf-8").splitlines()))
        for code, choice in (("en", "spacy"), (lang, parser))
    )
    pairs = list(zip(*sides, strict=True))
    return FullGold(pairs, read_links(folder / "dev.links", pairs))


@cache
def _parsed(lang: str, parser: str, texts: tuple[str, ...]) -> list[Sentence]:
    return list(map(parse_sentence, choose_parser(lang, parser, tokenised=True).parse(texts)))


def fitted(
    data: Path, languages: Sequence[str] = LANGUAGES, encoder: str | None = None, size: int | None = None
) -> str:
    """The text of a model, fitted on the first `size` pairs of `train`, as given and as spaCy parses them."""
    corpora = (read(data, lang, "train") for lang in languages for read in (gold, reparsed))
    return train_model([(pairs[:size], links[:size]) for pairs, links in corpora], encoder)


def model_without(data: Path, lang: str, folder: Path, size: int | None = None) -> Path:
    path = folder / f"without-{lang}-{size or 'all'}.txt"
    if not path.exists():
        text = fitted(data, [other for other in LANGUAGES if other != lang], size=size)
        folder.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return path
