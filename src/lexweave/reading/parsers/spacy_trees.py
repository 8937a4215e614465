"""From texts to UD trees, by a loaded spaCy pipeline.

The pipelines were trained on the whole sentences of newspapers, and misread the fragments that translations
are full of. So they are shown each fragment as a sentence, and what was added is taken out of the tree.
"""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any
from unicodedata import category

from lexweave.lang.conversion.mending import is_clause, mend_finite_verbs, mend_tree, mend_words
from lexweave.lang.conversion.nodes import Node, linked, numbered, root_of, without
from lexweave.lang.conversion.schemes import scheme_of
from lexweave.lang.conversion.tokens import (
    hyphenated_parts,
    hyphenated_spans,
    in_parts,
    with_multiword_tokens,
)
from lexweave.lang.frequencies import simplified
from lexweave.lang.languages import language_of
from lexweave.model.labels import v2_relation, v2_tag
from lexweave.reading.parsers.splitting import split_words

Tree = list[Node]

_BATCH = 128
_CLOSING = "\"'’”“»«)]」』）"
# A long word is no abbreviation, so its full stop surely ends the sentence. The parser judges the others.
_SENTENCE_END = re.compile(
    r"""(?P<long_word>(?<=\w{5}))?(?:[.!?…](?: »|["'’”“»«)\]]{0,3}) (?![.»])|[。！？][」』）”]? ?)"""
)
_COLON = re.compile(r"[(\[]|[)\]]|(?<=[^:]): ")
_STOP = " ."
_FOREIGN_WORD = re.compile(r"(?a:[^\W_]++(?:-[^\W_]++)*+)")
_WRITTEN = "written"
_LEAST_ODDS_OF_A_VERB = math.log(0.02)


class SpacyTrees:
    def __init__(self, nlp: Any) -> None:
        self._nlp = nlp
        self._rules = language_of(nlp.lang).parsing
        self._capital_nouns = language_of(nlp.lang).capital_nouns
        self._scheme = scheme_of(nlp.get_pipe("parser").labels)

    def of_tokens(self, texts: Iterable[Sequence[str]]) -> list[Tree]:
        """One tree for each list of tokens, which stay as they are."""
        return [self._tree(document[:]) for document in self._parsed_tokens(texts)]

    def of_texts(self, texts: Sequence[str]) -> list[list[Tree]]:
        """The sentences of each text."""
        pieces = [_cut_at_colons(" ".join(text.split())) for text in texts]
        parsed = iter(self._of_pieces([piece for text in pieces for piece in text]))
        joined = [_joined(islice(parsed, len(text))) for text in pieces]
        trees = iter(self._with_hyphens_split([tree for text in joined for tree in text]))
        return [[with_multiword_tokens(next(trees), self._rules) for _ in text] for text in joined]

    def _of_pieces(self, pieces: Sequence[str]) -> list[list[Tree]]:
        shown = [_as_sentence(piece) for piece in pieces]
        documents = self._parsed(shown)
        parsed = [list(map(self._tree, document.sents)) for document in documents]
        doubted = [n for n, trees in enumerate(parsed) if self._may_be_imperative(trees[0], documents[n])]
        for n, trees in zip(doubted, self._as_imperatives(shown[n] for n in doubted), strict=True):
            form = parsed[n][0][0].form
            if trees and trees[0][0].form.lower() == form.lower():
                trees[0][0].form, parsed[n] = form, trees
        for piece, sentence, trees in zip(pieces, shown, parsed, strict=True):
            if sentence != piece:
                trees[-1] = _with_own_ending(trees[-1], piece)
        return parsed

    def _as_imperatives(self, texts: Iterable[str]) -> Iterator[list[Tree] | None]:
        """Each text read in lower case and after the language's cue, if that makes it an imperative."""
        cue = self._rules.imperative_cue
        for document in self._parsed(f"{cue} {_in_lower_case(text)}".lstrip() for text in texts):
            first, *others = map(self._tree, document.sents)
            first = without(first, first[0]) if cue else first
            yield [first, *others] if _is_imperative(first, needs_object=bool(cue)) else None

    def _may_be_imperative(self, tree: Tree, document: Any) -> bool:
        """Whether a fragment's first word, which was not read as a verb, deserves a second reading."""
        first, root = tree[0], root_of(tree)
        if first.upos not in ("NOUN", "PROPN", "ADJ", "X") or not first.form.isalpha():
            return False
        if "VerbForm=Fin" in root.feats.split("|") or root.dependent("aux", "aux:pass", "aux:tense", "cop"):
            return False
        if self._nlp.lang == "zh":
            # Its verbs look like nouns. But one with only nouns before it should have a subject among them.
            is_after_nouns = root.upos == "VERB" and all(node.upos == "NOUN" for node in tree[: root.index])
            return is_after_nouns and not root.dependent("nsubj", "obj", "ccomp")
        if not self._rules.imperative_cue:
            return first.form.istitle() and not self._capital_nouns
        if all(node.upos in ("NOUN", "PUNCT") for node in tree[1:]):
            return False  # `Release notes` can be either.
        # After the cue nearly any word reads as a verb, so the tagger must have thought of that itself.
        tagger = self._nlp.get_pipe("tagger") if self._nlp.has_pipe("tagger") else None
        if tagger is None or "VB" not in tagger.labels:
            return False
        scores = tagger.model.predict([document])[0][0]
        return bool(scores[tagger.labels.index("VB")] - scores.max() > _LEAST_ODDS_OF_A_VERB)

    def _with_hyphens_split(self, trees: Sequence[Tree]) -> list[Tree]:
        """A hyphenated word is parsed whole, which keeps it together, and its parts are tagged afterwards."""
        cut = {node.form: hyphenated_parts(node.form, self._rules) for tree in trees for node in tree}
        cut = {form: parts for form, parts in cut.items() if len(parts) > 1}
        documents = self._parsed_tokens(cut.values(), spaces=False)
        tagged = {form: _nodes(document) for form, document in zip(cut, documents, strict=True)}

        def words(node: Node) -> list[Node]:
            parts = [replace(part, children=[]) for part in tagged.get(node.form, ())]
            return in_parts(node, parts) if parts else [node]

        return [numbered([word for node in tree for word in words(node)]) for tree in trees]

    def _parsed_tokens(self, texts: Iterable[Sequence[str]], spaces: bool = True) -> list[Any]:
        from spacy.tokens import Doc

        documents = (
            Doc(
                self._nlp.vocab, words, [spaces] * len(words), sent_starts=[True] + [False] * (len(words) - 1)
            )
            for words in texts
        )
        return list(self._nlp.pipe(documents, batch_size=_BATCH))

    def _parsed(self, texts: Iterable[str]) -> list[Any]:
        return list(self._nlp.pipe(map(self._tokenised, texts), batch_size=_BATCH))

    def _tokenised(self, text: str) -> Any:
        document = self._chinese(text) if self._nlp.lang == "zh" else self._nlp.make_doc(text)
        if self._nlp.lang == "ja":
            _join_japanese_words(document)
        elif "-" in text and self._nlp.lang != "zh":
            spans = [document.char_span(*span) for span in hyphenated_spans(text, self._rules)]
            with document.retokenize() as retokenizer:
                for span in spans:
                    if span and len(span) > 1 and (span.text[0] == "-" or any(t.text == "-" for t in span)):
                        retokenizer.merge(span, attrs={"NORM": span.text.lower()})
        _mark_sentence_starts(document)
        return document

    def _chinese(self, text: str) -> Any:
        """The pipeline knows only simplified characters, and its own segmenter cuts through words."""
        from spacy.tokens import Doc

        chunks = [split_words(chunk, "zh") for chunk in text.split()]
        words = [word for chunk in chunks for word in chunk]
        spaces = [place == len(chunk) for chunk in chunks for place in range(1, len(chunk) + 1)]
        return Doc(
            self._nlp.vocab, list(map(simplified, words)), spaces, lemmas=words, user_data={_WRITTEN: words}
        )

    def _tree(self, sentence: Any) -> Tree:
        start = sentence.start
        tree = linked(_nodes(sentence), (0 if t.head.i == t.i else t.head.i - start + 1 for t in sentence))
        tree[-1].space_after |= sentence.end == len(sentence.doc)
        if self._scheme:
            self._scheme.convert(tree)
        else:
            mend_tree(tree)
        mend_finite_verbs(tree)
        return tree


def _nodes(tokens: Iterable[Any]) -> Tree:
    nodes = [
        Node(
            index,
            token.doc.user_data[_WRITTEN][token.i] if _WRITTEN in token.doc.user_data else token.text,
            token.lemma_,
            v2_tag(token.pos_),
            token.tag_ if token.tag_ != token.pos_ else "_",
            str(token.morph),
            v2_relation(token.dep_, token.pos_),
            bool(token.whitespace_),
        )
        for index, token in enumerate(tokens)
    ]
    mend_words(nodes)
    return nodes


def _join_japanese_words(document: Any) -> None:
    """A run of Latin letters is one word, and so is the noun `高さ`. Each is its own lemma."""
    spans = [document.char_span(*found.span()) for found in _FOREIGN_WORD.finditer(document.text)]
    spans += (
        document[token.i - 1 : token.i + 1]
        for token in document[1:]
        if token.text == "さ" and token.tag_.startswith("接尾辞") and not token.nbor(-1).text[-1].isascii()
    )
    with document.retokenize() as retokenizer:
        for span in filter(None, spans):
            span[0].lemma_ = span.text
            if len(span) > 1:
                retokenizer.merge(
                    span, attrs={"LEMMA": span.text, "NORM": span.text, "TAG": "名詞-普通名詞-一般"}
                )


def _mark_sentence_starts(document: Any) -> None:
    """Left to itself, the parser starts sentences in the middle of a fragment."""
    ends = {found.end(): found for found in _SENTENCE_END.finditer(document.text)}
    for token in document[1:]:
        if token.idx not in ends:
            token.is_sent_start = False
        elif token.is_title and ends[token.idx]["long_word"] and token.nbor(-1).is_punct:
            token.is_sent_start = True


def _cut_at_colons(text: str) -> list[str]:
    """`error: no such file` is two fragments. A colon in brackets parts nothing."""
    pieces, start, depth = [], 0, 0
    for found in _COLON.finditer(text):
        if found[0] != ": ":
            depth = depth + 1 if found[0] in "([" else max(depth - 1, 0)
        elif not depth and any(map(str.isalnum, text[start : found.start()])):
            pieces.append(text[start : found.start() + 1])
            start = found.end()
    return [*pieces, text[start:]]


def _as_sentence(piece: str) -> str:
    """With a full stop at its end, or in place of its colon."""
    words = piece.removesuffix(":").rstrip()
    last = words.rstrip(_CLOSING)[-1:]
    if last.isalnum() and category(last) != "Lo":
        return words + _STOP
    return piece


def _with_own_ending(tree: Tree, piece: str) -> Tree:
    stop = tree[-1]
    if not piece.endswith(":"):
        return without(tree, stop)
    stop.form = stop.lemma = ":"
    stop.xpos = stop.feats = "_"
    tree[-2].space_after = piece.endswith(" :")
    return tree


def _in_lower_case(text: str) -> str:
    return text[0].lower() + text[1:] if text.split()[0].istitle() else text


def _is_imperative(tree: Tree, needs_object: bool) -> bool:
    if not tree or tree[0].head or tree[0].upos != "VERB" or tree[0].dependent("nsubj"):
        return False
    is_bare = not {"VerbForm=Inf", "Mood=Imp"}.isdisjoint(tree[0].feats.split("|"))
    is_bare |= tree[0].xpos == "VV"
    return is_bare and bool(tree[0].dependent("obj") or not needs_object)


def _joined(pieces: Iterable[list[Tree]]) -> list[Tree]:
    """What follows a colon goes on with the sentence before it."""
    trees: list[Tree] = []
    for first, *others in pieces:
        if trees:
            before, root = root_of(trees[-1]), root_of(first)
            root.attach(before, "parataxis" if is_clause(root) or is_clause(before) else "appos")
            first = numbered([*trees.pop(), *first])
            mend_tree(first)
        trees += [first, *others]
    return trees
