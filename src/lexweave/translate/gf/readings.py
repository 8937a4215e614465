"""The GF categories that one term can have.

A function has one category in all languages, but terms need not agree on theirs: taggers err, and
`basic` is `di base`. So each term offers every reading that it can bear, with how well it fits.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from lexweave.extract.citation import shows_lemma
from lexweave.extract.sentence_syntax import Syntax
from lexweave.model.concepts import Exemplar
from lexweave.model.trees import fold
from lexweave.translate.gf.escaping import InexpressibleError, call, string
from lexweave.translate.gf.morphology import ADJECTIVE_TAGS, NAME_TAGS, NOUN_TAGS, VERB_TAGS, Morphology
from lexweave.translate.gf.nouns import NounPhrases, surface_text
from lexweave.translate.gf.verbs import verb

# The fit of a reading that the word has in its sentence, though not by its tag; and of a last resort.
_BY_USE = 0.4
_MAKESHIFT = 0.03
_LIFTED = 0.99
_LIFTS = {"N": ("CN", "Syn.mkCN"), "A": ("AP", "Syn.mkAP"), "PN": ("NP", "Syn.mkNP"), "V": ("V2", "mkV2")}


class Reading(NamedTuple):
    fit: float
    build: Callable[[], str]
    """Gives the GF expression, or raises `InexpressibleError`."""


Offer = tuple[str, float, Callable[[], str]]


@dataclass(frozen=True)
class AnalysedTerm:
    morphology: Morphology
    syntax: Syntax
    exemplar: Exemplar
    tag: str
    """Its head's commonest tag in this concept."""

    def readings(self) -> dict[str, list[Reading]]:
        """The readings of each category, best first. Few are ever needed, so none is built yet."""
        offers = self._word_offers() if len(self.exemplar.mention.words) == 1 else self._phrase_offers()
        found = defaultdict(list)
        for category, fit, build in offers:
            if fit > 0:
                found[category].append(Reading(fit, build))
                if category in _LIFTS:
                    lifted, function = _LIFTS[category]
                    found[lifted].append(Reading(fit * _LIFTED, partial(_lifted, function, build)))
        return {category: sorted(each, key=lambda reading: -reading.fit) for category, each in found.items()}

    @property
    def _head(self) -> int:
        return self.exemplar.mention.head

    def _fit(self, tags: Collection[str]) -> float:
        """Half by this concept's tag, half by the tags that the lemma has anywhere."""
        key = self.syntax.words[self._head].key
        return ((self.tag in tags) + self.morphology.usage.share(key, tags)) / 2

    def _word_offers(self) -> Iterator[Offer]:
        morphology, syntax, head, term = self.morphology, self.syntax, self._head, self.exemplar.term
        word, form = syntax.words[head], surface_text(syntax, [head])
        # A paradigm starts from the singular, even where the term is cited in the plural.
        term = self.exemplar.mention.term if term == self.exemplar.mention.plural else term
        yield from self._name_offers(self._fit(NAME_TAGS) + _MAKESHIFT * (not word.form.islower()))
        yield "Card", self._fit(["NUM"]) + _MAKESHIFT * (word.relation == "nummod"), self._number
        yield "Interj", self._fit(["INTJ"]), lambda: f"lin Interj {{s = {string(term)}}}"
        has_lemma = shows_lemma(syntax, head) or morphology.knows_infinitive(word.key)
        yield (
            "V",
            self._fit(VERB_TAGS) * (1 if has_lemma else _MAKESHIFT),
            lambda: verb(morphology, syntax, [head], head),
        )
        yield "Adv", self._fit(["ADV"]), lambda: call("mkAdv", string(form if word.upos == "ADV" else term))
        yield "Adv", _BY_USE if word.relation == "advmod" else 0, lambda: call("mkAdv", string(form))
        if not any(map(str.isalpha, term)):
            return
        plain = term.lower() if term.istitle() and not self._owns_capital() else term
        if word.upos in VERB_TAGS and fold(form) != word.key:
            is_ongoing = syntax.has(head, "VerbForm=Ger") or syntax.has(head, "Tense=Pres")
            is_finite = syntax.is_finite(head)
            yield (
                "N",
                _MAKESHIFT if is_finite or not is_ongoing else _BY_USE,
                lambda: morphology.noun(fold(form)),
            )
            yield "A", _MAKESHIFT if is_finite else _BY_USE, lambda: morphology.participle(fold(form))
        else:
            noun = plain if self.tag in ("NOUN", "PROPN") else fold(form) if form.istitle() else form
            yield "N", self._fit(NOUN_TAGS) + _MAKESHIFT, lambda: morphology.noun(noun)
            yield "A", self._fit(ADJECTIVE_TAGS), lambda: morphology.adjective(self._adjective(plain, form))
            yield (
                "Adv",
                self._fit(["ADJ"]) * _MAKESHIFT,
                lambda: call("Syn.mkAdv", morphology.adjective(plain)),
            )
            yield "A", _MAKESHIFT, lambda: morphology.invariable(form, head < syntax.heads[head])
        yield from self._modifier_offers()

    def _owns_capital(self) -> bool:
        """As `Chinese` and `November` do, unlike the words of a heading."""
        word = self.syntax.words[self._head]
        is_telling = word.upos == "ADJ" or (self._head > 0 and self.syntax.is_running_text)
        return is_telling and not any(seen.form.islower() for seen in self.morphology.usage.of(word.key))

    def _adjective(self, term: str, form: str) -> str:
        """The term, unless it is a verb's lemma that was given to a participle."""
        is_participle = self.syntax.has(self._head, "VerbForm=") or not self.morphology.language.genders
        is_graded = self.syntax.has(self._head, "Degree=Cmp") or self.syntax.has(self._head, "Degree=Sup")
        return fold(form) if is_participle and not is_graded and fold(form) != fold(term) else term

    def _phrase_offers(self) -> Iterator[Offer]:
        morphology, syntax, head = self.morphology, self.syntax, self._head
        words, tag = list(self.exemplar.mention.words), syntax.tags[head]
        phrases = NounPhrases(morphology, syntax)
        opens_with_marker = syntax.tags[words[0]] in ("ADP", "SCONJ")
        if opens_with_marker or tag in ("ADV", "ADP"):
            yield "Adv", 1.0, lambda: phrases.adverbial(words)
            yield "AP", _BY_USE, lambda: self._after_noun(words)
        if tag in VERB_TAGS:
            yield "V", 1.0, lambda: verb(morphology, syntax, words, head)
            if syntax.tags[words[-1]] == "ADP" and syntax.relations[words[-1]] == "case":
                yield "V2", 1.0, lambda: self._prepositional_verb(words)
        if not opens_with_marker:
            fit = 1.0 if tag == "NOUN" else _BY_USE if tag in NAME_TAGS else _MAKESHIFT
            yield "CN", fit, lambda: phrases.common_noun(words, head)
            yield from self._name_offers(1.0 if tag in NAME_TAGS else _MAKESHIFT * (tag not in VERB_TAGS))
        text = surface_text(syntax, words)
        if tag == "ADJ" or (tag == "VERB" and syntax.has(head, "VerbForm=Part")):
            yield "A", _BY_USE, lambda: morphology.invariable(text, head < syntax.heads[head])
        yield "Card", float(tag == "NUM"), self._number
        yield from self._modifier_offers()

    def _modifier_offers(self) -> Iterator[Offer]:
        """A noun that does an adjective's or an adverb's work: `government (policy)`, `(corso) di base`."""
        syntax, head, words = self.syntax, self._head, list(self.exemplar.mention.words)
        if syntax.tags[head] not in ("NOUN", "PROPN"):
            return
        articles = self._definite_articles()
        marked = sorted({*words, *syntax.markers(head), *articles})
        if marked[0] in syntax.markers(head) and marked[-1] - marked[0] == len(marked) - 1:
            yield "Adv", _BY_USE / 2, lambda: NounPhrases(self.morphology, syntax).adverbial(marked)
            yield "AP", _BY_USE, lambda: self._after_noun(marked)
        elif syntax.relations[head] in ("compound", "nmod", "amod"):
            text = surface_text(syntax, words)
            yield "A", _BY_USE, lambda: self.morphology.invariable(text, head < syntax.heads[head])

    def _name_offers(self, fit: float) -> Iterator[Offer]:
        syntax, head, term = self.syntax, self._head, self._name()
        key, is_plural = syntax.words[head].key, syntax.has(head, "Number=Plur")
        name = partial(self.morphology.name, term, key)
        is_defined = any(
            syntax.is_article(i) and syntax.has(i, "Definite=Def") for i in syntax.dependents[head]
        )
        if (
            is_defined
            and syntax.tags[head] == "PROPN"
            and "name_with_article" in self.morphology.language.syntax
        ):
            yield "NP", fit, lambda: self.morphology.name_with_article(term, key, is_plural)
            yield "PN", fit * _BY_USE, name
        else:
            yield "PN", fit, name

    def _name(self) -> str:
        """The term, unless a parser has cut the name to a lemma that no sentence spells: `Java` to `Jare`."""
        mention, word = self.exemplar.mention, self.syntax.words[self._head]
        is_spelled = any(fold(seen.form) == word.key for seen in self.morphology.usage.of(word.key))
        is_declined = self.syntax.has(self._head, "Case=") and not self.syntax.has(self._head, "Case=Nom")
        if len(mention.words) > 1 or self.exemplar.term != mention.term or is_declined:
            return self.exemplar.term
        return mention.term if is_spelled and not mention.term.islower() else word.form

    def _definite_articles(self) -> list[int]:
        below = self.syntax.dependents[self._head]
        return [i for i in below if self.syntax.is_article(i) and self.syntax.has(i, "Definite=Def")]

    def _after_noun(self, words: list[int]) -> str:
        if "before_noun" not in self.morphology.language.syntax:
            raise InexpressibleError("its adjectives cannot follow their noun")
        return call(
            "Syn.mkAP", self.morphology.invariable(surface_text(self.syntax, words), before_noun=False)
        )

    def _prepositional_verb(self, words: list[int]) -> str:
        preposition = self.morphology.preposition(self.syntax.words[words[-1]].key)
        return call("mkV2", verb(self.morphology, self.syntax, words[:-1], self._head), preposition)

    def _number(self) -> str:
        return call("Sym.symb", call("Sym.mkSymb", string(self.exemplar.term)))


def _lifted(function: str, build: Callable[[], str]) -> str:
    return call(function, build())
