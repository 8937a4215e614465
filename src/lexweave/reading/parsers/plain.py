"""The parser `none`: tokens in any script and lemmas from a word list, but no tags and no tree."""

import re
from collections.abc import Iterator, Sequence
from importlib.metadata import version

from lexweave.lang.codes import base_language
from lexweave.lang.conversion.mending import sign_tag
from lexweave.lang.conversion.nodes import Node, as_conllu
from lexweave.lang.word_lists import word_list_code
from lexweave.reading.parsers.interface import parser_name
from lexweave.reading.parsers.splitting import split_words, splitter_names

_NUMBER = re.compile(r"\d+([.,:/'’-]\d+)*")
_LONGEST_GUESSED_ENDING = 3


class PlainParser:
    """Words are tagged X and depend on the first, which tells the aligner that there is no tree."""

    def __init__(self, lang: str, model: str | None = None, tokenised: bool = False) -> None:
        self._lang = base_language(lang)
        self._tokenised = tokenised
        libraries = (f"{library}-{version(library)}" for library in ("icu4py", "simplemma"))
        self.name = parser_name(
            f"none:{self._lang}", *libraries, *splitter_names(self._lang), tokenised=tokenised
        )

    def parse(self, texts: Sequence[str]) -> Iterator[str]:
        for text in texts:
            nodes: list[Node] = []
            for chunk in text.split():
                for form in [chunk] if self._tokenised else split_words(chunk, self._lang):
                    tag = sign_tag(form) or ("NUM" if _NUMBER.fullmatch(form) else "X")
                    lemma = self._lemma(form) if tag == "X" else form
                    nodes.append(Node(len(nodes), form, lemma, tag, space_after=False))
                nodes[-1].space_after = True
            root = next((node for node in nodes if node.upos == "X"), nodes[0])
            for node in nodes:
                if node is not root:
                    node.attach(root, "punct" if node.upos == "PUNCT" else "dep")
            yield as_conllu(nodes)

    def _lemma(self, form: str) -> str:
        if not (listed := word_list_code(self._lang)):
            return "_"
        from simplemma import is_known, lemmatize

        lemma = lemmatize(form, listed)
        # For a word that it does not know, it may take the end of a compound for an ending.
        is_sound = len(form) - len(lemma) <= _LONGEST_GUESSED_ENDING or is_known(form, listed)
        return lemma if is_sound else form
