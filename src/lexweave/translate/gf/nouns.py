"""Builds the syntax tree of a term whose head is a noun."""

from collections.abc import Sequence
from dataclasses import dataclass

from lexweave.extract.orthography import lemma_of, recased, written
from lexweave.extract.sentence_syntax import Syntax
from lexweave.model.trees import NO_HEAD, fold
from lexweave.translate.gf.escaping import InexpressibleError, call, fill, string
from lexweave.translate.gf.morphodict import STRING
from lexweave.translate.gf.morphology import NOUN_TAGS, Morphology

_UNLIKE_THE_LEMMA = ("Degree=Cmp", "Degree=Sup")


def lemma_text(syntax: Syntax, index: int) -> str:
    return recased(syntax, index, lemma_of(syntax, index))[0]


def surface_text(syntax: Syntax, indices: Sequence[int]) -> str:
    """The words as they stand, contractions included, without the capitals of a heading."""
    return written(syntax, indices, {i: recased(syntax, i, syntax.words[i].form)[0] for i in indices})


@dataclass(frozen=True)
class NounPhrases:
    """Words are given by their indices, ascending. Modifiers are read outward from the head, in the
    text's order, so a wrong attachment by the parser changes the tree but not the words.
    """

    morphology: Morphology
    syntax: Syntax

    def common_noun(self, words: Sequence[int], head: int) -> str:
        """An expression of category CN."""
        before, after = [i for i in words if i < head], [i for i in words if i > head]
        if after and self._is_glued(head):
            raise InexpressibleError("its head is only the first part of a word")
        glued: list[int] = []
        while before and self._is_glued(before[-1]):
            glued.insert(0, before.pop())
        noun = self.noun(head, surface_text(self.syntax, glued) if glued else "")
        modifiers = self._chunks(before, head)
        compound = self.morphology.language.syntax.get("compound")
        while compound and modifiers and not self._is_adjective(modifiers[-1]):
            noun = fill(compound, {"text": string(surface_text(self.syntax, modifiers.pop())), "noun": noun})
        tree = call("Syn.mkCN", noun)
        for chunk in self._chunks(after, head):
            if self._is_adjective(chunk) and "before_noun" in self.morphology.language.syntax:
                tree = call("Syn.mkCN", self._adjective(chunk, before_noun=False), tree)
            else:
                tree = call("Syn.mkCN", tree, self.adverbial(chunk))
        for chunk in reversed(modifiers):
            tree = call("Syn.mkCN", self._adjective(chunk, before_noun=True), tree)
        return tree

    def noun(self, index: int, prefix: str = "") -> str:
        """Where the tagger took the word for something else, its lemma is not a noun's either.

        Where nouns have no gender, a singular is safer than its lemma: `learning`, not `learn`.
        """
        word = self.syntax.words[index]
        is_known = word.upos in ("NOUN", "PROPN") or self.morphology.usage.of(word.key, NOUN_TAGS)
        is_stemmed = self.syntax.has(index, "Number=Sing") and not self.morphology.language.genders
        is_trusted = is_known and not is_stemmed and not self.syntax.has(index, "VerbForm=")
        text = lemma_text(self.syntax, index) if is_trusted else surface_text(self.syntax, [index])
        return self.morphology.noun(text.lower() if prefix and text.istitle() else text, prefix)

    def adverbial(self, words: Sequence[int]) -> str:
        """A prepositional phrase as a tree where the tree surely spells it, and otherwise as it stands."""
        try:
            tree = self._prepositional_phrase(words)
        except InexpressibleError:
            tree = None
        return tree or call("mkAdv", string(surface_text(self.syntax, words)))

    def _prepositional_phrase(self, words: Sequence[int]) -> str | None:
        syntax, (marker, *rest) = self.syntax, words
        tops = syntax.tops(rest)
        if syntax.tags[marker] != "ADP" or len(tops) != 1 or syntax.tags[head := tops[0]] != "NOUN":
            return None
        article = rest.pop(0) if syntax.is_article(rest[0]) else None
        is_plural = syntax.has(head, "Number=Plur")
        if any(syntax.tags[i] in ("DET", "ADP") for i in rest if i < head) or not self._spells(head):
            return None
        noun = self.common_noun(rest, head)
        if syntax.has(head, "Definite=Def") or (article is not None and syntax.has(article, "Definite=Def")):
            phrase = call("Syn.mkNP", "Syn.thePl_Det" if is_plural else "Syn.theSg_Det", noun)
        elif article is None and (bare := self.morphology.language.syntax.get("bare")):
            phrase = call("Syn.mkNP", "Syn.aPl_Det", noun) if is_plural else fill(bare, {"noun": noun})
        else:
            return None
        case = syntax.words[head].features.get("Case", "")
        return call("Syn.mkAdv", self.morphology.preposition(syntax.words[marker].key, case), phrase)

    def _spells(self, head: int) -> bool:
        """Whether the noun's paradigm has the form that stands here, and its features choose that form."""
        form = fold(self.syntax.words[head].form)
        is_inflected = self.syntax.has(head, "Number=Plur") or self.syntax.has(head, "Definite=Def")
        lemma, *others = STRING.findall(fold(self.noun(head)))
        return form in (*others, f"{lemma}s") if is_inflected else form == lemma

    def _adjective(self, words: Sequence[int], before_noun: bool) -> str:
        first = words[0]
        if not self._is_adjective(words) or any(self.syntax.has(first, f) for f in _UNLIKE_THE_LEMMA):
            return self.morphology.invariable(surface_text(self.syntax, words), before_noun)
        if self.syntax.has(first, "VerbForm="):
            return self.morphology.participle(fold(self.syntax.words[first].form), before_noun)
        lemma, form = lemma_text(self.syntax, first), surface_text(self.syntax, words)
        # Where adjectives have no gender to agree in, the form is safer than a parser's lemma.
        return self.morphology.adjective(lemma if self.morphology.language.genders else form, before_noun)

    def _is_adjective(self, words: Sequence[int]) -> bool:
        tag = self.syntax.tags[words[0]]
        return len(words) == 1 and (
            tag == "ADJ" or (tag == "VERB" and self.syntax.has(words[0], "VerbForm=Part"))
        )

    def _is_glued(self, index: int) -> bool:
        """Whether no space follows the word, as around the hyphen of `e-mail`."""
        word = self.syntax.words[index]
        return not word.space_after and word.upos not in ("DET", "ADP")

    def _chunks(self, words: Sequence[int], head: int) -> list[list[int]]:
        """The words, cut where one modifier of the head ends and the next begins."""
        chunks: list[list[int]] = []
        previous = None
        for index in words:
            top = index
            while self.syntax.heads[top] not in (head, NO_HEAD) and self.syntax.heads[top] in words:
                top = self.syntax.heads[top]
            last = chunks[-1][-1] if chunks else None
            if last is not None and (
                top == previous or self._is_glued(last) or not self.syntax.lexical[last]
            ):
                chunks[-1].append(index)
            else:
                chunks.append([index])
            previous = top
        return chunks
