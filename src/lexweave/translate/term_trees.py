"""Gives a termbase's term the tree that generation needs, though no sentence may have the term."""

from collections.abc import Iterable, Sequence

from lexweave.lang.codes import base_language
from lexweave.lang.conversion.mending import sign_tag
from lexweave.lang.inflector import inflector
from lexweave.model.concepts import Exemplar, Kind, Mention
from lexweave.model.fields import NO_SPACE_AFTER, attributes, escaped
from lexweave.model.trees import OPEN_CLASSES, Sentence, Word, fold
from lexweave.reading.parsers.splitting import split_words
from lexweave.translate.gf.usage import Attestation

PLURAL = "Plural"
"""In the MISC of a term's head: its plural by the language's rules."""
_SHORTEST_HEAD = 4
_GENDERS = ("Masc", "Fem", "Neut")


class TermTrees:
    """A parser misreads a term that stands alone, so its words are read as the store's sentences use them."""

    def __init__(self, lang: str, seen: Iterable[Attestation]) -> None:
        self._lang, self._inflector = base_language(lang), inflector(lang)
        self._language = self._inflector.language
        self._seen = {fold(each.form): each for each in sorted(seen, key=lambda each: (each.times, each[:4]))}

    def exemplar(self, term: str, pos: str = "") -> Exemplar:
        """`pos` is its head's tag, if that is known."""
        chunks = [split_words(chunk, self._lang) for chunk in term.split()]
        forms = [form for chunk in chunks for form in chunk]
        glued = [place < len(chunk) for chunk in chunks for place in range(1, len(chunk) + 1)]
        tags = list(map(self._tag, forms))
        pos = pos or ((tags[0] or self._guess(term)) if len(forms) == 1 else "NOUN")
        head, core = self._head(tags, pos)
        words = [
            self._word(index + 1, form, pos if index == head else tags[index], index in core, head + 1, pos)
            for index, form in enumerate(forms)
        ]
        words = [w._replace(misc=NO_SPACE_AFTER) if own else w for w, own in zip(words, glued, strict=True)]
        if pos == "NOUN" and (gender := self._gender_shown(words)):
            words[head] = words[head]._replace(
                feats=f"Gender={gender}|{words[head].feats.rpartition('|')[2]}"
            )
        known = {"lemma": words[head].lemma, "gender": words[head].features.get("Gender", "")}
        if pos == "NOUN" and (plural := self._language.noun.completed(known).get("plural")):
            words[head] = words[head]._replace(
                misc=f"{PLURAL}={escaped(plural)}|{words[head].misc}".removesuffix("|_")
            )
        expression = " ".join(word.key for word in words)
        kind: Kind = "phrase" if words[1:] else "word"
        mention = Mention(expression, tuple(range(len(words))), head, term, term, pos, kind)
        return Exemplar(term, 1.0, mention, Sentence(tuple(words)))

    def _gender_shown(self, words: Sequence[Word]) -> str:
        """The one with which an adjective agrees, as in `chiave pubblica`."""
        for word in (word for word in words if word.deprel == "amod"):
            form = fold(word.form)
            fitting = [g for g in _GENDERS if self._inflector.agreeing(fold(word.lemma), "", g) == form]
            if len(fitting) == 1:
                return fitting[0]
        return ""

    def _tag(self, form: str) -> str:
        if (
            form.lower() in self._language.parsing.contractions
            or form.lower() in self._language.term_adpositions
        ):
            return "ADP"
        return sign_tag(form) or (seen.upos if (seen := self._seen.get(fold(form))) else "")

    def _guess(self, word: str) -> str:
        return "PROPN" if word[1:] != word[1:].lower() else "NOUN"

    def _head(self, tags: Sequence[str], pos: str) -> tuple[int, range]:
        """With the words before any preposition, which may agree with it."""
        language = self._language
        if pos == "VERB":
            return len(tags) - 1 if language.verb_final or language.infinitive_last else 0, range(0)
        core = range(next((i for i, tag in enumerate(tags) if i and tag in ("ADP", "DET")), len(tags)))
        nouns = [index for index in core if tags[index] in ("", "NOUN", "PROPN")] or list(core)
        return nouns[0] if language.adjectives == "after" else nouns[-1], core

    def _word(self, number: int, form: str, tag: str, is_near: bool, head: int, pos: str) -> Word:
        if number == head:
            lemma, features = self._noun(form) if tag == "NOUN" else (form, "_")
            return Word(number, form, lemma, tag, "_", features, 0, "root", "_", "_")
        is_adjective = tag == "ADJ" or (not tag and form.islower() and self._language.adjectives_agree)
        if is_near and is_adjective and pos == "NOUN":
            return Word(number, form, self._lemma(form, "ADJ"), "ADJ", "_", "_", head, "amod", "_", "_")
        relation = "compound" if is_near else "nmod" if pos == "NOUN" else "compound:prt"
        relation = relation if tag in ("", *OPEN_CLASSES) or pos == "VERB" else "dep"
        return Word(number, form, self._lemma(form, tag), tag or "NOUN", "_", "_", head, relation, "_", "_")

    def _lemma(self, form: str, tag: str) -> str:
        if (seen := self._seen.get(fold(form))) and seen.upos == tag:
            return seen.lemma
        lemmas = self._inflector.candidates(fold(form)) if tag == "ADJ" else {}
        adjectives = (each for each in lemmas if each[1] in ("", "ADJ"))
        return max(adjectives, key=lemmas.__getitem__, default=(form,))[0]

    def _noun(self, form: str) -> tuple[str, str]:
        """Its lemma and features. A compound has its last part's gender."""
        key, rules = fold(form), self._language.noun.gender
        starts = range(max(1, len(key) - _SHORTEST_HEAD + 1) if self._language.closed_compounds else 1)
        alike = (seen for start in starts if (seen := self._seen.get(key[start:])) and seen.upos == "NOUN")
        seen = next(alike, None)
        features = attributes(seen.feats) if seen else {}
        gender = rules["sure"].first(lemma=key) or features.get("Gender") or rules["guess"].first(lemma=key)
        is_plural = seen and fold(seen.form) == key and features.get("Number") == "Plur"
        lemma = seen.lemma if seen and is_plural else form
        return lemma, f"Gender={gender}|" * bool(gender) + f"Number={'Plur' if is_plural else 'Sing'}"
