"""Leads from a word's forms to its lemma and back, by the language's data, the word list and analogy."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property, lru_cache
from itertools import islice
from math import log10
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from lexweave.lang.analogy import Analogy
from lexweave.lang.frequencies import general_frequencies
from lexweave.lang.inflection import NO_RULES, Declension
from lexweave.lang.languages import language_of
from lexweave.lang.word_lists import word_list

GENDERS = ("Masc", "Fem", "Neut", "Plur")
"""What an adjective's base form can agree in."""

_REMEMBERED = 1 << 16
_LONGEST_WORD = 64
_SAMPLE = 12_000
_SHORTEST_STEM = 2
_SHORTEST_OPENING = 3
_SURE_OPENING = 6
_SHORTEST_HEAD = 4
_SHORTEST_VERB = 4
_POSSIBLE = 0.03
_COMMON_ENDINGS = 40
_TRIED_STEMS = 8
_MOSTLY = 0.7
# Ratios of frequencies in general language, and that of a word which wordfreq lacks.
_MOSTLY_PLURAL = 3
_OBSOLETE = 100
_USUAL_RATIO = 10
_RAREST = 5e-7
# What speaks for a reading or against it.
_LISTED = 2.0
_IRREGULAR = 4.0
_ENDING = 0.05
_NUMBER = 1.5
_INVARIABLE = 1.0
_RARE_LEMMA = 4.0
_HEADWORD = 1.0
_IN_USE = 1.0
_FORM_IN_USE = 0.3


class Reading(NamedTuple):
    """A way to see a word as a stem with an ending of one declension."""

    lemma: str
    stem: str
    ending: str
    declension: Declension
    is_singular: bool
    is_plural: bool
    """Both may be true."""

    @property
    def tag(self) -> str:
        return self.declension.tag


class Inflector:
    """Lemmas are in lower case, but for those of `listed`."""

    def __init__(self, lang: str) -> None:
        self.lang, self.language = lang, language_of(lang)
        self.declines_adjectives = any(each.tag == "ADJ" for each in self.language.declensions)
        self.listed = lru_cache(_REMEMBERED)(self._listed)
        self.readings = lru_cache(_REMEMBERED)(self._readings)
        self.merit = lru_cache(_REMEMBERED)(self._merit)
        self._known_lemmas = lru_cache(_REMEMBERED)(self._lemmas)
        self._taking = lru_cache(_REMEMBERED)(self._declensions_taking)
        self._implying = cache(self._endings_implying)

    def lemmas(self, form: str) -> frozenset[str]:
        """Every lemma of which this may be a form, itself included. Not all of them are words."""
        form = self.spelling(form)
        return self._known_lemmas(form) if len(form) <= _LONGEST_WORD else frozenset([form])

    def is_form_of(self, form: str, word: str) -> bool:
        """`word` may be inflected too, as a term's words are: `файловой` is a form of `файловая`."""
        word, lemmas = self.spelling(word), self.lemmas(form)
        return word in lemmas or not lemmas.isdisjoint(self._own_lemmas(word))

    def spelling(self, form: str) -> str:
        """In lower case, and without the marks that may be left out."""
        marks, form = self.language.optional_marks, self.language.lower(form).replace("’", "'")
        return (re.sub(marks, "", form) or form) if marks else form

    def is_headword(self, lemma: str) -> bool:
        if not word_list(self.lang):
            return lemma in general_frequencies(self.lang)
        listed = self._listed_lemmas(lemma)
        return lemma in listed if listed else lemma in word_list(self.lang)

    def is_listed(self, form: str) -> bool:
        """Whether general language has this form. It is in lower case."""
        if not word_list(self.lang):
            return form in general_frequencies(self.lang)
        return any(host in word_list(self.lang) or self._listed_lemmas(host) for host in self.hosts(form))

    def likeliest(self, form: str, tag: str, lemma: str = "") -> Reading | None:
        """Of the readings as a `tag`, one that has this `lemma` before any other."""
        readings = (each for each in self.readings(form) if each.tag == tag)
        return max(readings, key=lambda each: (each.lemma == lemma, self.merit(form, each)), default=None)

    def reading(self, form: str, lemma: str, tag: str = "") -> Reading | None:
        """The likeliest that leads to this lemma. An irregular form takes after the lemma's own."""
        for each in (form, lemma):
            if own := [reading for reading in self.readings(each) if reading.lemma == lemma]:
                return max(own, key=lambda reading: self.merit(each, reading) + (reading.tag == tag))
        return None

    def guess(self, form: str, least: float = _MOSTLY) -> str:
        """An inflected word's lemma, if the `least` share of those that end alike agree on it. Else empty."""
        guesses = self._analogy.guesses(form)
        return next((lemma for lemma, share in guesses.items() if lemma != form and share > least), "")

    def is_owned(self, form: str, reading: Reading) -> bool:
        """Whether it has the ending of an owned noun, or of a compound's head. Its stem may have changed."""
        ending = form[len(reading.stem) :]
        return bool(ending and re.fullmatch(self.language.possessives, ending))

    def candidates(self, form: str, number: str = "") -> dict[tuple[str, str], float]:
        """The lemmas that a word may have, each with its tag, and how much speaks for them.

        `number` is the one that it is likely to have.
        """
        found: dict[tuple[str, str], float] = {}
        for reading in self.readings(form):
            is_unlikely = number and not (reading.is_plural if number == "Plur" else reading.is_singular)
            merit = self.merit(form, reading) - _NUMBER * bool(is_unlikely)
            found[reading.lemma, reading.tag] = max(found.get((reading.lemma, reading.tag), merit), merit)
        regular, common = {lemma for lemma, _ in found}, general_frequencies(self.lang)
        for host in self.hosts(form):
            for lemma in sorted(self._known(host) - regular):
                own = self.reading(lemma, lemma)
                tag = "VERB" if self.language.verb.is_infinitive(lemma) else own.tag if own else ""
                if not (self.language.broken_plurals and number == "Sing"):
                    found[lemma, tag] = _IRREGULAR + _IN_USE * (lemma in common) - self._rarity(lemma, host)
        return found if form in regular else {(form, ""): _IN_USE * (form in common) - _INVARIABLE} | found

    def gender(self, form: str, lemma: str) -> str:
        """A noun's, by its declension, or that of an adjective which serves as one. Else empty."""
        if reading := self.reading(form, lemma, "NOUN"):
            return reading.declension.gender
        reading = self.likeliest(lemma, "ADJ")
        bases = [reading.stem + ending for ending in reading.declension.bases] if reading else []
        return GENDERS[bases.index(lemma)] if lemma in bases else ""

    def agreeing(self, lemma: str, form: str, gender: str) -> str | None:
        """An adjective's form beside the lemma of a noun that has this gender."""
        if rules := self.language.adjective.agree:
            return rules.first(lemma=lemma, form=form, gender=gender)
        if gender in GENDERS and (reading := self.likeliest(form, "ADJ", lemma)):
            ending = reading.declension.bases[GENDERS.index(gender)]
            return reading.stem + ending if ending else reading.lemma
        return lemma if gender in ("Masc", "Com") or not (gender or self.declines_adjectives) else None

    def plural(self, lemma: str, form: str, features: str, *, is_base: bool) -> str | None:
        """A noun's base form in the plural, from any plural form. `is_base` is what its case suggests."""
        nouns = self.language.noun
        if "plural" in nouns.forms:
            shown = {name: form for name, each in nouns.forms.items() if each.is_shown(features)}
            gender = "".join(re.findall(r"Gender=(\w+)", features))
            return nouns.completed({"lemma": lemma, "gender": gender, **shown}).get("plural")
        if "Case=" not in features and (reading := self.reading(form, lemma, "NOUN")):
            # A form that no declension makes is a broken plural, or else has some case.
            if reading not in self.readings(form):
                return self.hosts(form)[-1] if self.language.broken_plurals else None
            is_base = bool(re.fullmatch(reading.declension.bases[-1], reading.ending))
            return reading.stem + reading.ending if is_base else None
        return form if is_base and "Definite=Def" not in features else None

    def is_mostly_plural(self, singular: str, plural: str) -> bool:
        """Whether general language has the plural far more often, or that of a compound's last part."""
        common = general_frequencies(self.lang)
        singular, plural = self.spelling(singular), self.spelling(plural)
        start = 0 if plural in common else plural.rfind("-") + 1 or self._last_part(plural)
        return common.get(plural[start:], 0) > _MOSTLY_PLURAL * common.get(singular[start:], _RAREST)

    def is_obsolete(self, lemma: str, form: str) -> bool:
        """Whether a form has left its irregular lemma behind, as `data` has `datum`."""
        common = general_frequencies(self.lang)
        return not form.startswith(lemma) and common.get(form, 0) > _OBSOLETE * common.get(lemma, _RAREST)

    def participle(self, form: str) -> str | None:
        """The form in which it is cited as an adjective. None if it does not look like a participle."""
        return self.language.adjective.base.first(form=form)

    def present(self, lemma: str, form: str) -> str | None:
        """The third person singular, with any separable prefix after it: `gibt an`."""
        present, infix = self.language.verb.forms.get("present"), self.language.infinitive_infix
        rules = present.guess if present else NO_RULES
        if not infix:
            return rules.first(lemma=lemma, form=form)
        cuts = range(len(lemma) - _SHORTEST_VERB, 1, -1)
        cut = next((cut for cut in cuts if self.listed(lemma[:cut] + infix + lemma[cut:]) == lemma), 0)
        # The rules overreach, so only a form that the list knows is given.
        found = next(filter(self.listed, rules.results(lemma=lemma[cut:])), None)
        return found and f"{found} {lemma[:cut]}".strip()

    def _listed(self, form: str) -> str | None:
        """The word list's lemma, unless that is only the word's root, as `yüksek` is of `yükseklik`."""
        words, derivations = word_list(self.lang), self.language.derivations
        lemma = words.get(form)
        if not lemma or not derivations:
            return lemma
        readings, suffix = self.readings(form), form[Prefix.similarity(form, lemma) :]
        if re.fullmatch(derivations, suffix) and all(each.lemma != lemma for each in readings):
            return self._in_use(form, (each for each in readings if words.get(each.lemma) == lemma))
        proof = self.language.headword_proof.first(lemma=lemma)
        if proof and proof not in words and proof not in general_frequencies(self.lang):
            return self._in_use(form, (each for each in readings if self.is_owned(lemma, each))) or lemma
        return lemma

    def _in_use(self, form: str, readings: Iterable[Reading]) -> str | None:
        """The shortest other lemma that is not much rarer than the form."""
        common = general_frequencies(self.lang)
        lemmas = (each.lemma for each in readings if each.lemma != form and each.tag != "VERB")
        usual = (each for each in lemmas if _USUAL_RATIO * common.get(each, 0) > common.get(form, 0))
        return min(usual, key=len, default=None)

    def _listed_lemmas(self, form: str) -> set[str]:
        spellings = [form, self.language.capitalise(form)] if self.language.capital_nouns else [form]
        return {self.spelling(lemma) for lemma in map(self.listed, spellings) if lemma}

    def hosts(self, form: str) -> list[str]:
        """The word, and what is left of it without clitics."""
        before, after = self.language.proclitics, self.language.enclitics
        if not (before or after) or len(form) > _LONGEST_WORD:
            return [form]
        starts = [n for n in range(len(form) - 1) if re.fullmatch(before, form[:n])] or [0]
        stops = [n for n in range(len(form), _SHORTEST_STEM, -1) if re.fullmatch(after, form[n:])]
        return [form[start:stop] for start in starts for stop in stops or [len(form)]]

    def _declensions_taking(self, ending: str) -> list[tuple[Declension, bool, bool]]:
        numbers = (
            (each, bool(each.singular.fullmatch(ending)), bool(each.plural.fullmatch(ending)))
            for each in self.language.declensions
        )
        return [each for each in numbers if any(each[1:])]

    def _readings(self, form: str) -> tuple[Reading, ...]:
        if not self.language.declensions:
            return ()
        found: list[Reading] = []
        for host in self.hosts(form) if 0 < len(form) <= _LONGEST_WORD else ():
            # A syllable of Korean is a stem.
            for cut in range(len(host), 0 if "가" <= host[0] <= "힣" else _SHORTEST_STEM - 1, -1):
                stem, ending = host[:cut], host[cut:]
                for declension, is_singular, is_plural in self._taking(ending):
                    if declension.stem.search(stem) and stem[-1] not in "'-":
                        lemmas = [stem + declension.bases[0]]
                        if ending and not declension.bases[0]:
                            lemmas += self.language.bare_stems.results(stem=stem)
                        found += (
                            Reading(each, stem, ending, declension, is_singular, is_plural) for each in lemmas
                        )
        return tuple(found)

    def _merit(self, form: str, reading: Reading) -> float:
        """How much general language speaks for a reading of a form."""
        common, endings = general_frequencies(self.lang), reading.declension.endings
        is_listed = any(reading.lemma in self._known(host) for host in self.hosts(form))
        is_listed |= not word_list(self.lang) and reading.lemma == form and form in common
        in_use = sum(reading.stem + ending in common for ending in endings) if len(endings) > 1 else 0
        return (
            _LISTED * is_listed
            + _ENDING * (len(reading.ending) + (reading.ending == reading.declension.bases[0] != ""))
            + _HEADWORD * (self.is_headword(reading.lemma) or reading.lemma in self._known(reading.lemma))
            - self._rarity(reading.lemma, form)
            + _IN_USE * (reading.lemma in common)
            + _FORM_IN_USE * in_use
        )

    def _rarity(self, lemma: str, form: str) -> float:
        """A common form is hardly that of a rare lemma."""
        common = general_frequencies(self.lang)
        ratio = common.get(form, _RAREST) / common.get(lemma, _RAREST)
        return _RARE_LEMMA * max(0, log10(ratio / _USUAL_RATIO))

    def _own_lemmas(self, word: str) -> set[str]:
        """Those of a word in a term, which is less often inflected than it could be."""
        best = max(self.readings(word), key=lambda each: self.merit(word, each), default=None)
        listed = self._listed_lemmas(word)
        if best:
            return {best.lemma, *(lemma for lemma in listed if not self.language.verb.is_infinitive(lemma))}
        # A noun that has a verb's form, as `setting`, is not that verb. A participle agrees.
        near = {lemma for lemma in listed if len(lemma) <= len(word) <= len(lemma) + 2}
        return near | self._participles(word)

    def _participles(self, form: str) -> set[str]:
        participle = self.participle(form)
        return {participle} if participle and not self.is_headword(form) else set()

    def _lemmas(self, form: str) -> frozenset[str]:
        found = {form, *(reading.lemma for reading in self.readings(form))}
        for host in self.hosts(form):
            listed = self._listed_lemmas(host)
            found |= {host, *listed, *self._participles(host)}
            found.update(self._homographs(host) if listed else self._unlisted(host))
        return frozenset(found)

    def _unlisted(self, form: str) -> Iterator[str]:
        """A compound inflects as its last part does, and any other word as those that end alike."""
        opening, hyphen, last = form.rpartition("-")
        if opening and last:
            yield from (opening + hyphen + lemma for lemma in self._known_lemmas(last))
            return
        if start := self._last_part(form):
            yield from (form[:start] + lemma for lemma in self._known_lemmas(form[start:]))
        if not self.language.derivations:
            yield from (lemma for lemma, share in self._analogy.guesses(form).items() if share > _POSSIBLE)

    def _last_part(self, form: str) -> int:
        """Where the longest listed word begins that may end it as a compound. 0 if there is none."""
        may_be_compound = self.language.closed_compounds and len(form) <= _LONGEST_WORD
        starts = range(_SHORTEST_OPENING, len(form) - _SHORTEST_HEAD + 1) if may_be_compound else ()
        return next((start for start in starts if self._listed_lemmas(form[start:])), 0)

    def _known(self, form: str) -> set[str]:
        """The list's lemmas of a word, or else those that its last part gives it."""
        if (listed := self._listed_lemmas(form)) or not (start := self._last_part(form)):
            return listed
        opening = form[:start].rstrip("-")
        is_compound = (
            start >= _SURE_OPENING or opening in general_frequencies(self.lang) or self.listed(opening)
        )
        return {form[:start] + lemma for lemma in self._listed_lemmas(form[start:]) if is_compound}

    def _homographs(self, form: str) -> Iterator[str]:
        """The list has one lemma for a form. `vedellä` is also of `vesi`, since `vedessä` is."""
        for cut in range(_SHORTEST_OPENING, len(form)) if not self.language.derivations else ():
            siblings = [form[:cut] + other for other in self._implying(form[cut:])]
            votes = Counter(lemma for each in siblings for lemma in self._listed_lemmas(each))
            yield from (lemma for lemma, count in votes.items() if count >= _MOSTLY * len(siblings))
        if not self.language.derivations and form not in (listed := self._listed_lemmas(form)):
            common = general_frequencies(self.lang)
            usual = max(common.get(lemma, 0) for lemma in listed)
            yield from (lemma for lemma in self._analogy.guesses(form) if common.get(lemma, 0) > usual)

    @cached_property
    def _sample(self) -> list[tuple[str, str]]:
        """Forms with their lemmas: the commonest ones, or else some from all over the list."""
        words = word_list(self.lang)
        forms = list(islice(general_frequencies(self.lang), _SAMPLE if words else 0))
        forms = forms or list(islice(words, 0, None, len(words) // _SAMPLE + 1))
        return [(form, lemma) for form in forms for lemma in sorted(self._listed_lemmas(form))]

    @cached_property
    def _analogy(self) -> Analogy:
        analogy = Analogy()
        for form, lemma in self._sample:
            analogy.add(form, lemma)
        return analogy

    @cached_property
    def _stems(self) -> dict[str, list[tuple[str, str]]]:
        """For each ending, commonest first, stems that take it, with their lemmas."""
        stems = defaultdict(list)
        for form, lemma in self._sample:
            if max(_SHORTEST_OPENING, len(lemma) - 1) <= (cut := Prefix.similarity(form, lemma)) < len(form):
                stems[form[cut:]].append((form[:cut], lemma))
        return dict(sorted(stems.items(), key=lambda each: -len(each[1])))

    def _endings_implying(self, ending: str) -> list[str]:
        """The common endings whose stems mostly take this one too."""
        found = []
        for other, stems in islice(self._stems.items(), _COMMON_ENDINGS) if ending in self._stems else ():
            tried = stems[:: len(stems) // _TRIED_STEMS + 1]
            taking = sum(lemma in self._listed_lemmas(stem + ending) for stem, lemma in tried)
            found += [other] * (other != ending and taking >= _MOSTLY * len(tried))
        return found


@cache
def inflector(lang: str) -> Inflector:
    return Inflector(lang)
