"""Puts words through the library's paradigms, with the forms and the gender that the sentences show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from lexweave.extract.orthography import in_case_of
from lexweave.lang.inflection import Form, WordClass
from lexweave.model.trees import fold
from lexweave.translate.gf.escaping import PLACEHOLDER, InexpressibleError, call, fill, string, tokens
from lexweave.translate.gf.language_file import GfLanguage
from lexweave.translate.gf.morphodict import STRING, MorphoDict
from lexweave.translate.gf.usage import Attestation, Usage, commonest, gender_votes

NOUN_TAGS = ("NOUN",)
NAME_TAGS = ("PROPN", "X", "SYM")
ADJECTIVE_TAGS = ("ADJ", "DET")
VERB_TAGS = ("VERB", "AUX")

_LEAST_ANALOGY = 0.4
_SHORTEST_COMPOUND_HEAD = 4
_SHORTEST_COMPOUND_MODIFIER = 3


@dataclass(frozen=True)
class Morphology:
    """Each method gives a GF expression, or raises `InexpressibleError`."""

    language: GfLanguage
    usage: Usage = field(default_factory=Usage)
    irregular_verbs: Mapping[str, str] = field(default_factory=dict)
    """The names in the library's module of irregular verbs, by infinitive."""
    dictionary: MorphoDict | None = None

    def noun(self, lemma: str, prefix: str = "") -> str:
        """`prefix` is written before every form, as in `e-mail`."""
        given, lemma = fold(lemma), self._mended(lemma, NOUN_TAGS, ["Number=Plur"])
        key = fold(lemma)
        seen = self.usage.of(key, NOUN_TAGS) + self._from_compound_head(key)
        if key != given:
            seen += [a for a in self.usage.of(given, NOUN_TAGS) if a.shows(["Number=Plur"])]
        lemma = self._base_form(lemma, seen)
        known = {"lemma": lemma}
        if gender := self._gender(lemma, seen):
            known["gender"] = gender
        if not prefix and (listed := self._listed(fold(lemma), "N", seen, gender)):
            return listed
        forms = _forms(self.language.noun, known, seen)
        spelled = {name: prefix + form for name, form in forms.items() if name != "gender"}
        if self.language.capital_nouns:
            spelled = {name: form[0].upper() + form[1:] for name, form in spelled.items()}
        extra = {"gender": self.language.genders[gender]} if gender else {}
        return _paradigm(self.language.noun, forms | spelled, extra)

    def adjective(self, lemma: str, before_noun: bool | None = None) -> str:
        """Unless `before_noun` says where it stands, the sentences do."""
        lemma = self._adjective_lemma(lemma)
        key = fold(lemma)
        seen = self.usage.of(key, ADJECTIVE_TAGS)
        expression = self._listed(key, "A", seen) or _paradigm(
            self.language.adjective, _forms(self.language.adjective, {"lemma": lemma}, seen), {}
        )
        return self._placed(
            expression, self.usage.stands_before_nouns(key) if before_noun is None else before_noun
        )

    def participle(self, form: str, before_noun: bool = False) -> str:
        """A verb's form as an adjective."""
        return self.adjective(self.language.adjective.base.first(form=form) or form, before_noun)

    def invariable(self, text: str, before_noun: bool) -> str:
        return self._placed(fill(self.language.syntax["invariable"], {"text": string(text)}), before_noun)

    def name(self, text: str, key: str) -> str:
        return fill(self.language.syntax["name"], self._name_values(text, key))

    def name_with_article(self, text: str, key: str, is_plural: bool) -> str:
        """An NP such as `la Cina`."""
        noun = fill(self.language.syntax["name_with_article"], self._name_values(text, key))
        return call("Syn.mkNP", "Syn.thePl_Det" if is_plural else "Syn.theSg_Det", noun)

    def verb(self, lemma: str) -> str:
        verbs, key = self.language.verb, self._infinitive(fold(lemma))
        if plain := verbs.base.first(form=key):
            return fill(self.language.syntax["reflexive"], {"verb": self._plain_verb(plain)})
        for prefix in verbs.prefixes if key not in self.irregular_verbs else ():
            rest = key.removeprefix(prefix)
            if rest != key and (rest in self.irregular_verbs or self.usage.of(rest, VERB_TAGS)):
                return fill(self.language.syntax["prefix"], {"text": string(prefix), "verb": self.verb(rest)})
        return self._plain_verb(key)

    def is_compound(self, term: str) -> bool:
        """Whether it is written as one word, but ends in a noun that the sentences have alone."""
        return " " not in term and bool(self._from_compound_head(fold(term)))

    def knows_infinitive(self, key: str) -> bool:
        return self.usage.is_infinitive(key) or self._infinitive(key) != key

    def is_verb_lemma(self, lemma: str) -> bool:
        verbs, key = self.language.verb, fold(lemma)
        return bool(verbs.infinitive.fullmatch(verbs.base.first(form=key) or key))

    def preposition(self, marker: str, case: str = "") -> str:
        listed, templates = self.language.listed_prepositions, self.language.prepositions
        if found := listed.get(f"{marker} {case}") or listed.get(marker):
            return found
        if marker.startswith("Case="):
            raise InexpressibleError(f"the language's data file has no preposition for {marker}")
        start, _, last = marker.rpartition(" ")
        if start and last in listed and "complex" in templates:
            return fill(templates["complex"], {"text": string(start), "preposition": listed[last]})
        return fill(templates["other"], {"text": string(marker)})

    def _plain_verb(self, key: str) -> str:
        verbs = self.language.verb
        if not verbs.infinitive.fullmatch(key):
            raise InexpressibleError(f'"{key}" is not an infinitive')
        seen = self.usage.of(key, VERB_TAGS)
        if key not in self.irregular_verbs and (listed := self._listed(key, "V", seen)):
            return listed
        extra = {"irregular": irregular} if (irregular := self._irregular(key)) else {}
        return _paradigm(verbs, _forms(verbs, {"lemma": key}, seen), extra)

    def _irregular(self, key: str) -> str | None:
        if name := self.irregular_verbs.get(key):
            return f"Irreg.{name}"
        for prefix in self.language.verb.bound_prefixes:
            if name := self.irregular_verbs.get(key.removeprefix(prefix)):
                values = {"text": string(prefix), "verb": f"Irreg.{name}"}
                return fill(self.language.syntax["bound_prefix"], values)
        return None

    def _name_values(self, text: str, key: str) -> dict[str, str]:
        gender = self._gender(text, self.usage.of(key))
        return {"text": string(text)} | ({"gender": self.language.genders[gender]} if gender else {})

    def _placed(self, adjective: str, before_noun: bool) -> str:
        template = self.language.syntax.get("before_noun")
        return fill(template, {"adjective": adjective}) if template and before_noun else adjective

    def _adjective_lemma(self, lemma: str) -> str:
        """Mends a lemma that is an inflected form, or that is longer than any form: `ricorsivere`."""
        adjectives, seen = self.language.adjective, self.usage.of(fold(lemma))
        if seen and all(len(attestation.form) + 1 < len(lemma) for attestation in seen):
            form = commonest((fold(attestation.form), attestation.times) for attestation in seen) or lemma
            # Before its noun, a true lemma may be cut short: `bel`, `gran`.
            is_cut = fold(lemma).startswith(form) and all(attestation.before_noun for attestation in seen)
            lemma = adjectives.base.first(form=form) or (lemma if is_cut else form)
        return self._mended(lemma, ADJECTIVE_TAGS, ["Number=Plur", "Gender=Fem"])

    def _mended(self, lemma: str, tags: Sequence[str], marks: Sequence[str]) -> str:
        """Some treebanks have no lemmas, and parsers leave the forms that they do not know.

        `marks` are the features that show such a form.
        """
        key, inflector = fold(lemma), self.language.inflector
        own = [seen for seen in self.usage.of(key, tags) if fold(seen.form) == key]
        is_base = tags == NOUN_TAGS and self.usage.is_singular(key)
        if is_base or not all(any(seen.shows([mark]) for mark in marks) for seen in own):
            return lemma
        others = sorted(each for each in inflector.lemmas(key) - {key} if len(each) <= len(key) + 1)
        listed = [fold(inflector.listed(lemma) or inflector.guess(key, _LEAST_ANALOGY))] if own else []
        is_verb = self.language.verb.is_infinitive
        bases = [each for each in others if self.usage.of(each, tags)]
        bases += (each for each in listed if each and (key.startswith(each) or not is_verb(each)))
        return in_case_of(lemma, bases[0]) if bases else lemma

    def _infinitive(self, key: str) -> str:
        """The word list's, where a verb's lemma is none."""
        inflector = self.language.inflector
        listed = (inflector.listed(form) or "" for form in (key, inflector.participle(key) or key))
        return key if self.is_verb_lemma(key) else next(filter(self.language.verb.is_infinitive, listed), key)

    def _base_form(self, lemma: str, seen: Sequence[Attestation]) -> str:
        """A parser makes lemmas up, so one that no sentence spells gives way to a base form that one does."""
        form = self.language.noun.forms.get("lemma")
        if form is None or any(fold(attestation.form) == fold(lemma) for attestation in seen):
            return lemma
        plurals = {fold(attestation.form) for attestation in seen if attestation.shows(["Number=Plur"])}
        others = [attestation for attestation in seen if fold(attestation.form) not in plurals]
        return _attested(form, {"lemma": lemma}, others) or lemma

    def _gender(self, lemma: str, seen: Sequence[Attestation]) -> str | None:
        nouns, known = self.language.noun, {"lemma": fold(lemma)}
        shown = ((nouns.gender["shown"].first(**known, form=fold(a.form)), a.times) for a in seen)
        return (
            nouns.gender["sure"].first(**known)
            or commonest((gender, times) for gender, times in shown if gender)
            or commonest(gender_votes(seen, self.language.genders))
            or nouns.gender["guess"].first(**known)
        )

    def _from_compound_head(self, key: str) -> list[Attestation]:
        """A compound inflects as its last part does: `programbibliotek` as `bibliotek`."""
        if self.language.closed_compounds:
            for cut in range(_SHORTEST_COMPOUND_MODIFIER, len(key) - _SHORTEST_COMPOUND_HEAD + 1):
                if seen := self.usage.of(key[cut:], NOUN_TAGS):
                    return [a._replace(form=key[:cut] + fold(a.form), times=1) for a in seen]
        return []

    def _listed(
        self, key: str, category: str, seen: Sequence[Attestation], gender: str | None = None
    ) -> str | None:
        """Of a dictionary's homonyms, the one that has the gender and the most forms that were seen."""
        forms = {fold(attestation.form) for attestation in seen}
        gender_name = self.language.genders.get(gender or "")

        def agreement(expression: str) -> tuple[bool, int]:
            return gender_name in expression.split(), len(forms & set(map(fold, STRING.findall(expression))))

        entries = self.dictionary.entries.get((key, category), ()) if self.dictionary else ()
        return max(entries, key=agreement, default=None)


def _forms(word_class: WordClass, given: Mapping[str, str], seen: Sequence[Attestation]) -> dict[str, str]:
    """The forms that were seen, and then those that can be guessed, in the data file's order."""
    if len(tokens(given["lemma"])) != 1:
        raise InexpressibleError(f'"{given["lemma"]}" is not one word')
    known = dict(given)
    for name, form in word_class.forms.items():
        if name not in known and (found := _attested(form, given, seen)):
            known[name] = found
    return word_class.completed(known)


def _attested(form: Form, given: Mapping[str, str], seen: Sequence[Attestation]) -> str | None:
    lemma = given["lemma"]
    endings = ("", f" {given['gender']}") if "gender" in given else ("",)
    spelled = ((_spelled_like(lemma, a.form), a.times) for a in seen if form.is_shown(a.feats))
    return commonest(
        (text, times)
        for text, times in spelled
        if _is_whole_word(text, lemma) and any(form.fits.fullmatch(f"{lemma} {text}{end}") for end in endings)
    )


def _spelled_like(lemma: str, form: str) -> str:
    """The form with the lemma's capitals, and none that it owes to its place in a sentence."""
    form = fold(form)
    shared = next((n for n, (a, b) in enumerate(zip(fold(lemma), form, strict=False)) if a != b), None)
    shared = min(len(lemma), len(form)) if shared is None else shared
    return lemma[:shared] + form[shared:]


def _is_whole_word(form: str, lemma: str) -> bool:
    """Abbreviations, elided forms and halves of compounds have marks that their lemmas lack."""
    return bool(form) and all(character.isalpha() or character in lemma for character in form)


def _paradigm(word_class: WordClass, forms: Mapping[str, str], expressions: Mapping[str, str]) -> str:
    values = {name: string(form) for name, form in forms.items()} | dict(expressions)
    for rule in word_class.paradigms:
        if rule.match(forms) and all(name in values for name in PLACEHOLDER.findall(rule.result)):
            return fill(rule.result, values)
    raise InexpressibleError(f'no paradigm takes "{forms["lemma"]}"')
