"""How near spaCy's trees are to UD, as they come and as lexweave converts them. Punctuation is left aside.

python benchmarks/parsing.py FOLDER [LANG...], where FOLDER has the PUD treebanks as en.conllu and de.conllu
"""

import argparse
from collections import Counter
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from pathlib import Path

import spacy
from spacy.tokens import Doc

from lexweave.lang.conversion.nodes import as_conllu
from lexweave.model.labels import v2_relation
from lexweave.model.trees import Sentence, Word, join
from lexweave.reading.conllu.sentences import parse_sentence, read
from lexweave.reading.parsers.spacy import installed_pipelines
from lexweave.reading.parsers.spacy_trees import SpacyTrees


def as_it_comes(document: Doc) -> Sentence:
    """Only the labels that UD has since renamed are changed."""
    words = []
    for t in document:
        head = 0 if t.head == t else t.head.i + 1
        words.append(Word(t.i + 1, t.text, t.lemma_, t.pos_, "_", "_", head, v2_relation(t.dep_), "_", "_"))
    return Sentence(tuple(words))


def scores(gold: Sequence[Sentence], parsed: Iterable[Sentence]) -> str:
    """The shares of the treebank's words that were found, and found with their head, relation or tag."""
    counts: Counter[str] = Counter()
    for right, found in zip(gold, parsed, strict=True):
        forms = ([word.form.lower() for word in sentence.words] for sentence in (right, found))
        blocks = SequenceMatcher(None, *forms, autojunk=False).get_matching_blocks()
        twins = {0: 0} | {a + n: b + n for a, b, size in blocks for n in range(1, size + 1)}
        for word in (word for word in right.words if word.upos != "PUNCT"):
            counts["all"] += 1
            if word.id in twins:
                twin = found.words[twins[word.id] - 1]
                has_head = twin.head == twins.get(word.head)
                has_label = has_head and twin.relation == word.relation
                counts.update(words=1, heads=has_head, labels=has_label, tags=twin.upos == word.upos)
    return " | ".join(
        f"{100 * counts[key] / counts['all']:.1f}" for key in ("words", "heads", "labels", "tags")
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("langs", nargs="*", default=["en", "de"])
    arguments = parser.parse_args()
    print("| pipeline | input | trees | words | heads | heads and labels | tags |")
    for lang in arguments.langs:
        name = next(pipeline.name for pipeline in installed_pipelines() if pipeline.lang == lang)
        nlp = spacy.load(name, exclude=["ner"])
        trees = SpacyTrees(nlp)
        gold = list(read(arguments.folder / f"{lang}.conllu"))
        tokens = [[word.form for word in sentence.words] for sentence in gold]
        documents = (
            Doc(nlp.vocab, words, sent_starts=[True] + [False] * (len(words) - 1)) for words in tokens
        )
        texts = [sentence.text for sentence in gold]
        for row, parsed in {
            "PUD's words | as they come": map(as_it_comes, nlp.pipe(documents)),
            "PUD's words | converted": (parse_sentence(as_conllu(tree)) for tree in trees.of_tokens(tokens)),
            "text | as they come": map(as_it_comes, nlp.pipe(texts)),
            "text | converted": (
                join([parse_sentence(as_conllu(tree)) for tree in text]) for text in trees.of_texts(texts)
            ),
        }.items():
            print(f"| {name} | {row} | {scores(gold, parsed)} |", flush=True)


if __name__ == "__main__":
    main()
