"""Reads CoNLL-U into sentences."""

from collections.abc import Iterator
from pathlib import Path
from unicodedata import normalize

from lexweave.errors import InputError
from lexweave.lang.conversion.schemes import TELLING_LABELS, scheme_of
from lexweave.model.fields import has_space_after
from lexweave.model.labels import RELATIONS, TAGS, v2_relation, v2_tag
from lexweave.model.origin import origin_of
from lexweave.model.trees import Sentence, Token, Word
from lexweave.reading.conllu.scanning import scan, sentence_ids
from lexweave.reading.encoding import display_name, read_lines
from lexweave.reading.problems import Problems


def parse_sentence(conllu: str, position: int = 0) -> Sentence:
    """The sentence whose `conllu` this is. The text is trusted: it was checked when it was first read.

    The words have UD's labels and heads, even where the text has those of spaCy's English or German.
    """
    words, tokens, comments, unlemmatised = [], [], [], []
    other_labels = set()
    # Word's own constructor is written in Python, and would take a third of the time.
    new = tuple.__new__
    for line in conllu.split("\n"):
        if not line or line[0] == "#":
            comments.append(line)
            continue
        cells = (line if line.isascii() else normalize("NFC", line)).split("\t")
        number, form, lemma, upos, xpos, feats, head, deprel, deps, misc = cells
        if number.isdigit():
            if lemma == "_":
                unlemmatised.append(int(number) - 1)
                lemma = normalize("NFC", form.replace("İ", "i").lower())
            if upos not in TAGS:
                upos = v2_tag(upos)
            if deprel not in RELATIONS:
                other_labels.add(deprel)
                deprel = v2_relation(deprel, upos)
            words.append(
                new(Word, (int(number), form, lemma, upos, xpos, feats, int(head), deprel, deps, misc))
            )
        elif "-" in number:
            first, last = map(int, number.split("-"))
            tokens.append(Token(first - 1, last, form, has_space_after(misc), misc))
    if not TELLING_LABELS.isdisjoint(other_labels):
        labels = other_labels.union(word.deprel for word in words)
        if scheme := scheme_of(labels, (word.xpos for word in words)):
            words = scheme.converted(words)
    heading = "\n".join(comments)
    ids, origin = sentence_ids(heading), origin_of(heading)
    return Sentence(tuple(words), tuple(tokens), *ids, conllu, position, frozenset(unlemmatised), origin)


def read(path: str | Path, encoding: str | None = None, lang: str | None = None) -> Iterator[Sentence]:
    """A file's sentences, lazily. They stop at the first invalid one, and one error lists all the faults."""
    problems = Problems()
    is_sound = True
    try:
        for position, found in enumerate(
            scan(read_lines(path, encoding, lang), display_name(path), problems)
        ):
            is_sound = is_sound and bool(found.conllu)
            if is_sound:
                yield parse_sentence(found.conllu, position)
    except InputError as error:
        problems.fail(error)
    problems.report()
