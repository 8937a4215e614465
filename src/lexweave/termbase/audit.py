"""Decides, from words and their links, whether a term was translated as the termbase asks."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from lexweave.model.trees import CONTENT_TAGS, classes_agree, fold, word_class
from lexweave.termbase.locating import MOST_SKIPPED, Fit, LinkedWord, Located, TermFinder, Translation, Words
from lexweave.termbase.source_terms import SourceTerms, has_capitals
from lexweave.termbase.spelling import term_key, words_of

Problem = Literal["forbidden", "other", "missing"]

OTHER_CLASS = "in another part of speech"


class Rule(NamedTuple):
    """What an entry asks of one of its source terms."""

    term: str
    pos: str
    expected: tuple[str, ...]
    forbidden: tuple[str, ...] = ()
    is_cased: bool = False
    """Whether the source term counts only with its own capitals."""
    wants_case: bool = False
    """The same for its translations."""


class Use(NamedTuple):
    """A term where it stands, and what became of it."""

    term: str
    expected: tuple[str, ...]
    words: Sequence[int]
    """Empty for a forbidden word whose term the original lacks."""
    problem: Problem | None = None
    found: str | None = None
    translation: Sequence[int] = ()
    unchecked: str = ""
    """Why the entry does not apply here, if it does not."""
    lemma: str = ""
    is_plain: bool = False
    """Whether what was found is surely its translation, as a word of its own in the same part of speech."""


class _Place(NamedTuple):
    """Words of the original that may be a term, and the translations that may be theirs."""

    words: Sequence[LinkedWord]
    rules: Sequence[Rule]
    is_inside: bool
    good: list[Located]
    bad: list[Located]


class Checker:
    def __init__(self, rules: Iterable[Rule], source: str, target: str) -> None:
        self._finder, self._terms = TermFinder(target), SourceTerms(source)
        self._rules: dict[str, list[Rule]] = defaultdict(list)
        for rule in rules:
            self._rules[self._terms.add(rule.term)].append(rule)
        every = [rule for own in self._rules.values() for rule in own]
        # A word that is forbidden in one sense may be the right term in another.
        allowed = {text for rule in every for text in rule.expected}
        self._banned: dict[str, dict[str, Rule]] = defaultdict(dict)
        for rule in every:
            for text in (text for text in rule.forbidden if text not in allowed):
                self._banned[self._finder.opening(text)].setdefault(text, rule)

    def concerns(self, source: Words) -> bool:
        """Whether it has a term, and so needs its links."""
        return any(self._candidates(source))

    def uses(self, source: Words, target: Words) -> list[Use]:
        """Each use of a term in a segment, in order; then the forbidden words that stand for none."""
        translation, places = Translation(target), []
        for words, rules, is_inside in self._candidates(source):
            good, bad = self._located(rules, translation)
            places.append(_Place(words, rules, is_inside, good, bad))
        allowed = [each for place in places for each in place.good if each.fit > Fit.DERIVED]
        uses = []
        for place in places:
            bad = [each for each in place.bad if not _is_within(each, allowed)]
            use = self._use(place._replace(bad=bad), source, target)
            # A compound may mean what its parts do not, so only a translation known to be wrong counts.
            if not place.is_inside or use.problem in (None, "forbidden"):
                uses.append(use)
        uses.sort(key=lambda use: use.words[0])
        taken = {place for use in uses if use.problem == "forbidden" for place in use.translation}
        taken.update(p for use in uses if use.unchecked for n in use.words for p in source[n].links)
        for rule, found in self._strays(translation) if self._banned else ():
            is_name = _is_in_a_name(found.places, target, source)
            if taken.isdisjoint(found.places) and not _is_within(found, allowed) and not is_name:
                taken.update(found.places)
                uses.append(_with(Use(rule.term, rule.expected, ()), "forbidden", found))
        return uses

    def _candidates(self, source: Words) -> Iterator[tuple[list[LinkedWord], list[Rule], bool]]:
        keys: dict[tuple[int, ...], list[str]] = defaultdict(list)
        for places, key in self._terms.find(source):
            keys[places].append(key)
        taken = {place for places in keys for place in places}
        for places, own in keys.items():
            words = [source[place] for place in places]
            if rules := _meant([[*self._rules[key]] for key in own], words):
                yield words, rules, False
        for word in (word for word in source.values() if word.place not in taken):
            for key in self._terms.inside(word):
                if rules := [
                    rule for rule in self._rules[key] if not rule.is_cased or rule.term in word.form
                ]:
                    yield [word], rules, key not in words_of(word.lemma)

    def _located(
        self, rules: Sequence[Rule], translation: Translation
    ) -> tuple[list[Located], list[Located]]:
        """The allowed and the forbidden terms. Where they share a word, the one that fits it better."""
        good, bad = list[Located](), list[Located]()
        for rule in rules:
            for found, texts in ((good, rule.expected), (bad, rule.forbidden)):
                for text in texts:
                    found += self._finder.find(text, translation, cased=rule.wants_case)
        bad = [b for b in bad if not any(_overlap(b, g) and g[:3] >= b[:3] for g in good)]
        return [g for g in good if not any(_overlap(b, g) for b in bad)], bad

    def _strays(self, translation: Translation) -> Iterator[tuple[Rule, Located]]:
        """Forbidden terms as whole words, whatever the original says."""
        for opening in sorted(self._finder.openings(translation) & self._banned.keys()):
            for text, rule in self._banned[opening].items():
                if self._finder.find(text, translation, cased=rule.wants_case):
                    for found in self._located([rule._replace(forbidden=(text,))], translation)[1]:
                        tags = [translation.words[place].upos for place in found.places]
                        is_of_class = any(classes_agree(rule.pos, tag) for tag in tags)
                        if found.fit == Fit.FORM and is_of_class and "SYM" not in tags:
                            yield rule, found

    def _use(self, place: _Place, source: Words, target: Words) -> Use:
        own = place.words
        linked = {other for word in own for other in word.links}
        fitting = self._fitting(place.rules, own, [target[other] for other in linked])
        rules = fitting or place.rules
        use = Use(rules[0].term, _joined(rule.expected for rule in rules), [word.place for word in own])
        use = use._replace(lemma=" ".join(fold(word.lemma) for word in own))
        sure = {other for word in own for other in word.links if other not in word.doubtful}
        others = [w for w in source.values() if w.upos in CONTENT_TAGS and w.place not in use.words]
        claimed = {other for word in others for other in word.links if other not in word.doubtful} - linked

        def will_do(found: Located) -> bool:
            if found.fit == Fit.DERIVED:
                return self._is_derived_for_grammar(found, own, target)
            return found.fit != Fit.MODIFIER or place.is_inside or _is_compound(found, own, others)

        # Tags are too often wrong to hold a translator to one part of speech, unless both say noun.
        is_noun = any(target[other].upos == own[0].upos == "NOUN" for other in linked)
        good = [g for g in place.good if will_do(g) and (g.term in use.expected or not is_noun)]
        bad = [b for b in place.bad if will_do(b) and any(b.term in rule.forbidden for rule in fitting)]
        # Links can be wrong or lacking, so a translation may yet stand elsewhere in the sentence.
        for near in (linked, target.keys() - claimed):
            best, worst = (
                max((f for f in own if near.intersection(f.places)), default=None) for own in (good, bad)
            )
            if best and not (worst and near is linked and worst.fit >= best.fit):
                is_alike = any(classes_agree(target[n].upos, word.upos) for n in best.places for word in own)
                is_plain = (
                    bool(fitting) and is_alike and best.fit == Fit.FORM and not sure.isdisjoint(best.places)
                )
                return _with(use, None, best)._replace(is_plain=is_plain)
            if worst and not _is_in_a_name(use.words, source, target):
                return _with(use, "forbidden", worst)
        if not fitting:
            return use._replace(unchecked=OTHER_CLASS)
        is_kept = term_key(use.term) in map(term_key, use.expected)
        if not is_kept and _is_in_a_name(use.words, source, target):
            return use._replace(unchecked="in a name that is copied")
        if not use.expected:
            return use
        content = sorted(other for other in linked if target[other].upos in CONTENT_TAGS)
        # A noun that was just said is often left out, or left to an adjective: `the later ones`.
        tags = {"NOUN", "PROPN", "X"} if own[-1].upos == "NOUN" else CONTENT_TAGS
        shared = {other for word in others for other in word.links}
        if good and not any(target[other].upos in tags for other in sure - shared):
            return use
        if not content:
            return use._replace(problem="missing")
        return use._replace(problem="other", found=_wording(content, target), translation=_joined_up(content))

    def _fitting(
        self, rules: Sequence[Rule], own: Sequence[LinkedWord], linked: Sequence[LinkedWord]
    ) -> list[Rule]:
        """The rules for these words' part of speech, by their own tag or else by their translation's."""
        if len(own) > 1:
            return list(rules)
        tags = {word.upos for word in linked}
        # Where an entry names no part of speech, the spelling of its translations may show one.
        classes = [rule.pos or (self._noun(rule) if own[0].upos == "VERB" else "") for rule in rules]
        return [
            rule for rule, pos in zip(rules, classes, strict=True) if classes_agree(pos, own[0].upos)
        ] or [rule for rule, pos in zip(rules, classes, strict=True) if pos in tags]

    def _noun(self, rule: Rule) -> str:
        classes = {self._finder.word_class(word) for text in rule.expected for word in text.split()}
        return "NOUN" if "NOUN" in classes and "VERB" not in classes else ""

    def _is_derived_for_grammar(self, found: Located, own: Sequence[LinkedWord], target: Words) -> bool:
        """A sentence may call for a noun's verb or adjective. Another noun of its stem is another term."""
        if own[-1].upos not in ("NOUN", "PROPN", "X") or self._finder.word_class(found.term) in (
            "VERB",
            "ADJ",
        ):
            return True
        words = [target[place] for place in found.places]
        tags = {self._finder.word_class(w.form) if w.upos == "X" else word_class(w.upos) for w in words}
        is_modifier = any(word.relation in ("compound", "nmod", "amod") for word in own)
        return "VERB" in tags or (is_modifier and bool(tags - {"NOUN"}))


def _meant(by_key: Sequence[Sequence[Rule]], words: Sequence[LinkedWord]) -> list[Rule]:
    """The rules of the first term that these words are. A name shares them with a common noun."""
    if any(word.upos == "SYM" and term_key(word.form) for word in words):
        return [rule for own in by_key for rule in own if rule.wants_case and has_capitals(rule.term, words)]
    # The capital of a sentence's first word shows no name.
    is_common = words[0].place == 0 and words[0].upos in ("NOUN", "VERB", "ADJ", "ADV")
    meant: list[Rule] = []
    for rules in by_key:
        meant += [
            rule
            for rule in rules
            if not rule.is_cased
            or (
                has_capitals(rule.term, words)
                and not (is_common and rule.term.istitle() and not rule.wants_case)
            )
        ]
        if not all(rule.is_cased for rule in meant):
            break
    return meant


def _is_compound(found: Located, own: Sequence[LinkedWord], others: Sequence[LinkedWord]) -> bool:
    """Whether the original has a word for the rest of the compound that a term opens."""
    places = [word.place for word in own]
    heads = {word.head for word in own}
    for word in others:
        is_near = word.place in heads or word.head in places or min(abs(word.place - n) for n in places) == 1
        is_elsewhere = any(link not in word.doubtful for link in word.links)
        if not set(found.places).isdisjoint(word.links) or (is_near and not is_elsewhere):
            return True
    return False


def _overlap(one: Located, other: Located) -> bool:
    return not set(one.places).isdisjoint(other.places)


def _is_within(found: Located, others: Iterable[Located]) -> bool:
    return any(other.size > found.size and set(found.places) <= set(other.places) for other in others)


def _with(use: Use, problem: Problem | None, found: Located) -> Use:
    return use._replace(problem=problem, found=found.term, translation=_joined_up(found.places))


def _joined_up(places: Sequence[int]) -> Sequence[int]:
    """With the few words between them, so that a phrase is marked whole."""
    span = range(places[0], places[-1] + 1)
    return span if len(span) - len(places) < MOST_SKIPPED else places


def _is_in_a_name(places: Sequence[int], words: Words, other_side: Words) -> bool:
    """Whether the other side has them together with a neighbour, as it does a command or a title.

    A sentence that is copied whole is no name, but untranslated.
    """
    text = f" {_plain(other_side.values())} "
    if text == f" {_plain(words.values())} " and any(
        w.upos in ("DET", "AUX") for w in (*words.values(), *other_side.values())
    ):
        return False
    for step, start in ((-1, places[0]), (1, places[-1])):
        beside = words.get(start + step)
        if beside and not term_key(beside.form):
            beside = words.get(start + 2 * step)
        if beside and (beside.form.startswith("-") if beside.upos == "SYM" else beside.form.isalpha()):
            name = _plain(words[n] for n in sorted([*places, beside.place]))
            if f" {name} " in text:
                return True
    return False


def _plain(words: Iterable[LinkedWord]) -> str:
    return " ".join(piece for word in words for piece in words_of(word.form))


def _wording(places: Sequence[int], words: Words) -> str:
    """One word's lemma, or several as they stand, with the grammatical words between them."""
    if len(places) == 1:
        word = words[places[0]]
        return word.form if word.form.lower() == word.lemma.lower() and word.place else word.lemma
    span = (words[place] for place in range(places[0], places[-1] + 1))
    shown = (
        word.form + " " * word.space_after if word.place in places or word.upos not in CONTENT_TAGS else "… "
        for word in span
    )
    return re.sub("….*…", "…", "".join(shown)).strip()


def _joined(lists: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text for texts in lists for text in texts))
