"""What a sentence's words can be in a term, as far as UD's annotation tells."""

import re
from collections.abc import Collection, Iterable
from functools import cached_property

from lexweave.align.projection import PROJECTED
from lexweave.extract.headwords import with_headwords
from lexweave.lang.inflector import inflector
from lexweave.model.trees import CONTENT_TAGS, NO_HEAD, Sentence

NOUNS = frozenset({"NOUN", "PROPN", "X"})
HYPHENS = frozenset("-‐‑·・")
_GRAMMATICAL_RELATIONS = frozenset(
    {"aux", "case", "cc", "clf", "cop", "expl", "fixed", "goeswith", "mark", "punct"}
)
_BINDING = frozenset({"compound", "fixed"})
_NOT_LEXICAL_REFLEXIVES = frozenset({"expl:impers", "expl:pass"})
_TAGS_OF_LETTERS = frozenset({"ADJ", "NOUN", "NUM", "PROPN", "SYM", "X"})
# No letter, or a stray one or an ordinal's ending among digits and marks: `(a)`, `n.`, `2nd`, `8e`.
_NOT_A_WORD = re.compile(r"[\W\d_]*|[\W_]*[a-zA-Z][\W_]*|[\W\d_]*\d[\W_]*[a-zè]{1,3}\W*")
_LONGEST_ARTICLE = 3
_LONGEST_NEGATOR = 5
# Many treebanks leave out `Reflex=Yes`. As pronouns, these forms are reflexive wherever they are found.
_REFLEXIVE_FORMS = frozenset({"se", "s'", "s’", "si", "sig", "seg", "sich", "zich", "się"})


class Syntax:
    """A sentence with the answers that finding asks for again and again. Words are given by index."""

    def __init__(self, sentence: Sentence, lang: str) -> None:
        self.sentence = sentence = with_headwords(sentence, lang)
        self.lang = lang
        self.inflector = inflector(lang)
        self.language = self.inflector.language
        self.words = words = sentence.words
        self.heads = sentence.heads
        self.dependents = sentence.dependents
        self.contractions = {token.start: token for token in sentence.multiword_tokens}
        self.tags = [word.upos for word in words]
        self.relations = [word.deprel.partition(":")[0] if word.head else "root" for word in words]
        if "obl" not in self.relations:
            self._read_v1_obliques()
        # A root that stands alone is a heading, whatever a parser has tagged it.
        self.lexical = [
            (tag in CONTENT_TAGS and relation not in _GRAMMATICAL_RELATIONS)
            or (len(words) == 1 and tag != "PUNCT" and not words[0].is_code)
            for tag, relation in zip(self.tags, self.relations, strict=True)
        ]
        self.bound = {self.heads[i] for i, relation in enumerate(self.relations) if relation in _BINDING}
        """The words that may have inseparable dependents."""
        self.letters: str | None = None
        """Kept for `noun_phrases.letters_of`."""

    def _read_v1_obliques(self) -> None:
        """UD v1 has `nmod` under a verb where v2 has `obl`."""
        for index, relation in enumerate(self.relations):
            if relation == "nmod" and self.tags[self.heads[index]] == "VERB" and self.below(index, "case"):
                self.relations[index] = "obl"

    @property
    def is_projected(self) -> bool:
        """Whether its tags came from its translation, so that it has no features."""
        return bool(self.words) and PROJECTED in self.words[0].misc

    @cached_property
    def negators(self) -> set[int]:
        """The words that do nothing but negate another."""
        listed = self.language.negators.split()
        stems = tuple(each[:-1] for each in listed if each.endswith("-"))
        return {
            index
            for index, word in enumerate(self.words)
            if word.lemma.lower() in listed
            or word.form.lower() in listed
            or word.form.startswith(stems)
            or (
                "Polarity=Neg" in word.feats
                and word.upos in ("ADV", "PART")
                and len(word.form) <= _LONGEST_NEGATOR
            )
        }

    @cached_property
    def has_lemmas(self) -> bool:
        """False where forms stand in for them. Only the file tells that from a sentence of base forms."""
        missing = self.sentence.unlemmatised
        return any(
            word.is_content and (index not in missing or word.lemma != word.form.lower())
            for index, word in enumerate(self.words)
        )

    @cached_property
    def is_running_text(self) -> bool:
        """False for a heading, whose capitals say nothing of its words."""
        return any("VerbForm=Fin" in word.feats or "Mood=" in word.feats for word in self.words)

    @cached_property
    def has_telling_capitals(self) -> bool:
        """Whether most words are in lower case, so that a capital inside the sentence is the word's own."""
        forms = [word.form for word in self.words[1:] if len(word.form) > _LONGEST_ARTICLE]
        return 2 * sum(map(str.islower, forms)) >= len(forms) + 2 or (
            self.is_running_text and self.language.capital_nouns
        )

    def is_word(self, index: int) -> bool:
        """False for code, digits, symbols and lone letters of an alphabet."""
        word = self.words[index]
        if word.form.isalpha():
            is_letter = len(word.form) == 1 and word.form.lower() != word.form.upper()
            return not word.is_code and not (is_letter and self.tags[index] in _TAGS_OF_LETTERS)
        return not word.is_code and not _NOT_A_WORD.fullmatch(word.form)

    def has(self, index: int, feature: str) -> bool:
        """Whether the word has a feature, given as `Name=Value` or as `Name=`."""
        return feature in self.words[index].feats

    def below(self, index: int, *relations: str) -> list[int]:
        # The commonest call of all: a plain loop takes half the time of a comprehension.
        found = []
        for child in self.dependents[index]:
            if self.relations[child] in relations:
                found.append(child)
        return found

    def tops(self, words: Collection[int]) -> list[int]:
        """The members whose heads are not members. A catena has one."""
        return [index for index in words if self.heads[index] not in words]

    def lexical_among(self, words: Iterable[int]) -> list[int]:
        return [index for index in words if self.lexical[index]]

    def core_of(self, words: Collection[int]) -> Collection[int]:
        """The lexical words, or all of an expression that has none."""
        return self.lexical_among(words) or words

    def content_count(self, words: Iterable[int]) -> int:
        return sum(self.tags[index] in CONTENT_TAGS for index in words)

    def is_bare(self, index: int) -> bool:
        """Whether nothing but adpositions, articles and punctuation depends on the word."""
        return all(
            self.relations[child] in ("case", "punct") or self.is_article(child)
            for child in self.dependents[index]
        )

    def is_article(self, index: int) -> bool:
        word = self.words[index]
        if word.upos != "DET" or word.deprel != "det":
            return False
        if "PronType=" in word.feats:
            return "PronType=Art" in word.feats
        return len(word.form) <= _LONGEST_ARTICLE and word.form[0].isascii() and "Poss" not in word.feats

    def is_quantifier(self, index: int) -> bool:
        """Whether the word is a number that counts, or a determiner other than an article."""
        if self.tags[index] == "NUM" and (
            self.is_marked_count(index) or (index + 1 < len(self.words) and self.is_hyphen(index + 1))
        ):
            return False
        if self.relations[index] == "det" or (self.relations[index], self.tags[index]) == ("nummod", "NUM"):
            return not self.is_article(index)
        return self.relations[index] == "amod" and self.words[index].key in self.language.determiners

    def is_marked_count(self, index: int) -> bool:
        """Whether a number tells a kind, as in `moteur à 4 temps`."""
        adposition = self.words[index - 1].key if index > 1 and self.tags[index - 2] == "NOUN" else None
        return adposition in self.language.adverbial_adpositions.split() and self.tags[
            index + 1 : index + 2
        ] == ["NOUN"]

    def is_hyphen(self, index: int) -> bool:
        """Whether this joins two words, unlike a dash with a space before it."""
        return index > 0 and self.words[index].form in HYPHENS and not self.words[index - 1].space_after

    def is_negation(self, index: int) -> bool:
        return self.relations[index] == "advmod" and self.is_negator(index)

    def is_negator(self, index: int) -> bool:
        return index in self.negators

    def is_participle(self, index: int) -> bool:
        """Whether a word is tagged as a verb, or has a verb's features, but may qualify a noun."""
        features = self.words[index].feats
        if "VerbForm=" in features:
            return "VerbForm=Part" in features or (
                "VerbForm=Ger" in features and self.relations[index] == "amod"
            )
        return (
            self.tags[index] == "VERB"
            and "Mood=" not in features
            and "Person=" not in features
            and self.relations[index] in ("amod", "acl")
        )

    def is_reflexive(self, index: int) -> bool:
        word = self.words[index]
        if word.deprel == "expl:pv":
            return True
        return (
            word.upos == "PRON"
            and self.relations[index] in ("expl", "obj", "iobj")
            and word.deprel not in _NOT_LEXICAL_REFLEXIVES
            and ("Reflex=Yes" in word.feats or word.form.lower() in _REFLEXIVE_FORMS)
        )

    def is_particle(self, index: int) -> bool:
        """Whether the word forms one lexeme with its verb: a particle, or a light verb's noun."""
        head = self.heads[index]
        if self.relations[index] != "compound" or head == NO_HEAD:
            return False
        return ":" in self.words[index].deprel and self.tags[head] == "VERB" and self.tags[index] != "DET"

    def is_passive(self, index: int) -> bool:
        features = self.words[index].feats
        if "Voice=Pass" in features:
            return True
        for child in self.dependents[index]:
            if self.words[child].deprel.endswith((":pass", ":agent")):
                return True
        # `a film directed by …`
        return (
            self.words[index].deprel in ("acl", "advcl")
            and "Tense=Past" in features
            and ("VerbForm=Part" in features or ("Gender=" in features and "Mood=" not in features))
            and "Voice=Act" not in features
            and not self.below(index, "aux", "obj", "nsubj")
        )

    def is_genitive(self, index: int) -> bool:
        """Romanian has one form for two cases, as `Case=Dat,Gen`."""
        return self.has(index, "Case=Gen") or self.has(index, "Case=Dat,Gen")

    def is_finite(self, index: int) -> bool:
        return self.has(index, "VerbForm=Fin") or self.has(index, "Mood=")

    def inseparable(self, index: int) -> list[int]:
        """The dependents without which the word is another word."""
        if index not in self.bound:
            return []
        return self.fixed(index) + list(filter(self.is_particle, self.dependents[index]))

    def fixed(self, index: int) -> list[int]:
        """The rest of a fixed expression, less an article that belongs to the next noun, as in `fino al`."""
        parts = self.below(index, "fixed") if index in self.bound else []
        return parts[:-1] if parts and self.tags[parts[-1]] == "DET" else parts

    def markers(self, index: int) -> list[int]:
        """The adpositions and subordinators of a word, with the rest of those that are several words."""
        found = self.below(index, "case", "mark")
        if self.bound.isdisjoint(found):
            return found
        return sorted(found + [part for marker in found for part in self.fixed(marker)])
