"""Compares the `transfer` engine with word-by-word lookup in the same store.

    python benchmarks/translation.py FOLDER [--from en] [--to it sv] [--train 900] [--test 100]

FOLDER holds parallel files such as en.conllu. A store is built on the first sentences, and the next ones
are translated. `--train 800` gives the split on which settings were chosen.
"""

import argparse
import tempfile
import time
from collections import Counter, defaultdict
from itertools import islice
from pathlib import Path

import lexweave
from lexweave.lexicon.exports.translating import SAMPLE_SIZE, translate
from lexweave.lexicon.store import graph_of
from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.trees import fold
from lexweave.reading.conllu.sentences import read
from lexweave.server.private import PrivateServer
from lexweave.store.corpora import corpora
from lexweave.store.translation import entries_for_lemmas, sample_pairs
from lexweave.translate.metrics import measure
from lexweave.translate.transfer.concept_matching import ConceptMatcher
from lexweave.translate.transfer.maps import load_maps
from lexweave.translate.transfer.structures import analyse
from lexweave.translate.transfer.training_trees import example_of


class WordByWord:
    """Looks each word up alone, and keeps the source's order and spacing.

    A content word takes the best term of its best supported word concept. Any other word takes the form
    most often paired with it. With `inflected`, every word does so first, which gets many endings right,
    and a function word that mostly has no counterpart is left out.
    """

    def __init__(self, lexicon, pairs, maps, inflected):
        self.lexicon, self.maps, self.inflected = lexicon, maps, inflected
        self.forms = defaultdict(Counter)
        for example in (example_of(pair, maps) for pair in pairs):
            for index, node in enumerate(example.source.nodes):
                if piece := example.counterparts.get(index):
                    form = piece.form if piece.upos == "PROPN" else piece.form.lower()
                    self.forms[fold(node.word.form), node.word.upos][form] += 1
                elif inflected and index in example.source.function_words:
                    self.forms[fold(node.word.form), node.word.upos][""] += 1

    def look_up(self, structure, index):
        word = structure.nodes[index].word
        forms = self.forms.get((fold(word.form), word.upos))
        matches = [m for m in self.lexicon.matches(structure, index) if m.concept.kind == "word"]
        if matches and not (forms and (self.inflected or not word.is_content)):
            best = max(
                matches,
                key=lambda m: (
                    m.source.mention.upos == word.upos,
                    m.concept.count * m.concept.score * m.source.share,
                ),
            )
            return best.targets[0].term
        return forms.most_common(1)[0][0] if forms else word.form

    def translate(self, sentence):
        structure = analyse(sentence, self.maps)
        text = ""
        for token in sentence.tokens:
            words = [self.look_up(structure, index) for index in range(token.start, token.stop)]
            text += " ".join(words) + " " * token.space_after
        text = " ".join(text.split())
        return text[:1].upper() + text[1:]


def split(folder, lang, train, test, scratch):
    sentences = list(islice(read(folder / f"{lang}.conllu"), train + test))
    for name, part in (("train", sentences[:train]), ("test", sentences[train:])):
        (scratch / f"{name}.{lang}.conllu").write_text("".join(s.conllu for s in part), encoding="utf-8")
    return sentences[train:]


def compare(store, folder, source, target, train, test, scratch):
    sentences, references = (split(folder, lang, train, test, scratch) for lang in (source, target))
    store.build("train", {lang: scratch / f"train.{lang}.conllu" for lang in (source, target)})
    graph, started = graph_of(store), time.process_time()
    translations = list(translate(graph, scratch / f"test.{source}.conllu", source, target))
    seconds = time.process_time() - started
    lemmas = {word.key for sentence in sentences for word in sentence.words}
    lexicon = ConceptMatcher(
        entries_for_lemmas(graph, source, target, lemmas), source, target, DEFAULT_MIN_SCORE
    )
    pairs = sample_pairs(graph, source, target, SAMPLE_SIZE)
    store.remove("train")

    outputs = {"source copied": [sentence.text for sentence in sentences]}
    for name, inflected in (("word by word, terms", False), ("word by word, forms", True)):
        outputs[name] = list(map(WordByWord(lexicon, pairs, load_maps(), inflected).translate, sentences))
    outputs["transfer"] = [translation.text for translation in translations]
    print(f"{source} -> {target}{'BLEU':>22}{'chrF':>7}")
    for name, lines in outputs.items():
        bleu, chrf = measure(lines, [sentence.text for sentence in references], target)
        print(f"  {name:<22}{bleu.value:6.1f}{chrf.value:7.1f}")
    origins = Counter(part.origin for translation in translations for part in translation.parts)
    print(
        "  pieces:", ", ".join(f"{origin} {n / origins.total():.0%}" for origin, n in origins.most_common())
    )
    print(f"  {sum(map(bool, outputs['transfer']))} of {len(sentences)} have output; {seconds:.1f} s of CPU")


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--from", dest="source", default="en")
    parser.add_argument("--to", nargs="+", default=["it", "sv"])
    parser.add_argument("--train", type=int, default=900)
    parser.add_argument("--test", type=int, default=100)
    parser.add_argument("--store", type=Path, help="an empty store to use, in place of a temporary one")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        temporary = Path(scratch, "store")
        try:
            with lexweave.open(args.store or temporary) as store:
                if corpora(graph_of(store)):
                    parser.error(f"the store {args.store} is not empty")
                for target in args.to:
                    compare(store, args.folder, args.source, target, args.train, args.test, Path(scratch))
        finally:
            if not args.store:
                PrivateServer(temporary).stop()


if __name__ == "__main__":
    main()
