"""Decides, from words and their links, whether a term was translated as the termbase asks."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Literal, NamedTuple

from lexweave.model.trees import CONTENT_TAGS, classes_agree, fold, word_class
from lexweave.termbase.locating import MOST_SKIPPED, Fit, LinkedWord, Located, TermFinder, Translation, Words
from lexweave.termbase.source_terms import SourceTerms, has_capitals
from lexweave.termbase.spelling import term_key, words_of

Problem = Literal["forbidden", "other", "missing"]

_LONGEST_SUFFIX = 5
_LONGEST_UNKNOWN_SUFFIX = 2
"""Where nothing tells an adjective from a noun."""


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


class _Links(NamedTuple):
    """Of a term's words, as places in the translation."""

    own: set[int]
    sure: set[int]
    others: Sequence[LinkedWord]
    """The original's other content words."""
    claimed: set[int]
    """What surely translates those, and not the term."""


def _links(words: Sequence[LinkedWord], source: Words) -> _Links:
    others = [word for word in source.values() if word.upos in CONTENT_TAGS and word not in words]
    own = {link for word in words for link in word.links}
    sure, claimed = ({n for w in each for n in w.links if n not in w.doubtful} for each in (words, others))
    return _Links(own, sure, others, claimed - own)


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
                for beginning in self._finder.beginnings(text):
                    self._banned[beginning].setdefault(text, rule)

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
            is_name = _is_in_a_name(found.term, found.places, target, source)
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
            if rules := _meant([self._rules[key] for key in own], words):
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
        own, links = place.words, _links(place.words, source)
        fitting = self._fitting(place.rules, own, [target[other] for other in links.own])
        rules, lemma = fitting or place.rules, " ".join(fold(word.lemma) for word in own)
        use = Use(rules[0].term, _joined(r.expected for r in rules), [w.place for w in own], lemma=lemma)
        good, bad = (
            [found for found in each if self._will_do(found, place, links, target)]
            for each in (place.good, place.bad)
        )
        # Tags are too often wrong to hold a translator to one part of speech, unless both say noun.
        if any(target[other].upos == own[0].upos == "NOUN" for other in links.own):
            good = [found for found in good if found.term in use.expected]
        bad = [found for found in bad if any(found.term in rule.forbidden for rule in fitting)]
        is_name = partial(_is_in_a_name, use.term, use.words, source, target)
        # Links can be wrong or lacking, so a translation may yet stand elsewhere in the sentence.
        for near in (links.own, target.keys() - links.claimed):
            best, worst = (max((f for f in each if near & {*f.places}), default=None) for each in (good, bad))
            if best and not (worst and near is links.own and worst.fit >= best.fit):
                is_alike = any(classes_agree(target[n].upos, word.upos) for n in best.places for word in own)
                is_sure = best.fit == Fit.FORM and not links.sure.isdisjoint(best.places)
                return _with(use, None, best)._replace(is_plain=bool(fitting) and is_alike and is_sure)
            if worst and not is_name():
                return _with(use, "forbidden", worst)
        if not fitting:
            return use._replace(unchecked="in another part of speech")
        if term_key(use.term) not in map(term_key, use.expected) and is_name():
            return use._replace(unchecked="in a name that is copied")
        # A noun that was just said is often left out, or left to an adjective: `the later ones`.
        tags = {"NOUN", "PROPN", "X"} if own[-1].upos == "NOUN" else CONTENT_TAGS
        shared = {other for word in links.others for other in word.links}
        if not use.expected or (good and not any(target[n].upos in tags for n in links.sure - shared)):
            return use
        if not (content := sorted(other for other in links.own if target[other].upos in CONTENT_TAGS)):
            return use._replace(problem="missing")
        wording = _wording(content, target) if content[1:] else self._finder.shown(target[content[0]])
        return use._replace(problem="other", found=wording, translation=_joined_up(content))

    def _will_do(self, found: Located, place: _Place, links: _Links, target: Words) -> bool:
        is_scattered = found.places[-1] - found.places[0] >= len(found.places)
        if is_scattered and place.words[1:] and links.claimed.intersection(found.places):
            return False
        if found.fit == Fit.DERIVED:
            return self._is_derived_for_grammar(found, place.words, target)
        return found.fit != Fit.MODIFIER or place.is_inside or _is_compound(found, place.words, links.others)

    def _fitting(
        self, rules: Sequence[Rule], own: Sequence[LinkedWord], linked: Sequence[LinkedWord]
    ) -> list[Rule]:
        """The rules for these words' part of speech, by their own tag or else by their translation's."""
        if len(own) > 1:
            return list(rules)
        tags = {word.upos for word in linked}
        # Where an entry names no part of speech, the spelling of its translations may show a noun.
        is_verb = own[0].upos == "VERB" and "VERB" in map(self._class_of, linked)
        classes = {rule: rule.pos or "NOUN" * (is_verb and self._has_nouns(rule)) for rule in rules}
        fitting = [rule for rule in rules if classes_agree(classes[rule], own[0].upos)]
        return fitting or [rule for rule in rules if classes[rule] in tags]

    def _class_of(self, word: LinkedWord) -> str:
        return self._finder.word_class(word.form) if word.upos == "X" else word_class(word.upos)

    def _has_nouns(self, rule: Rule) -> bool:
        return "VERB" not in {
            self._finder.word_class(word) for text in rule.expected for word in text.split()
        }

    def _is_derived_for_grammar(self, found: Located, own: Sequence[LinkedWord], target: Words) -> bool:
        """A sentence may call for a noun's verb or adjective. Another noun of its stem is another term."""
        finder, words, head = self._finder, [target[place] for place in found.places], own[-1]
        kind, is_verb = finder.word_class(found.term), "VERB" in (finder.word_class(w.lemma) for w in words)
        suffix = sum(len(min(word.form, word.lemma, key=len)) for word in words) - found.size
        if kind == "ADJ" or (kind == "VERB" and (is_verb or finder.is_infinitive(found.term))):
            return suffix <= _LONGEST_SUFFIX + 1
        if suffix <= 0 and head.upos != "VERB":
            return False
        verbs = [word for word in words if self._class_of(word) == "VERB"]
        # Parsers take the command that opens a message for a noun.
        if verbs and (head.upos == "VERB" or (not head.place and head.relation in ("compound", "root"))):
            return True
        if head.upos == "VERB" or any(word.form.lower() != word.lemma.lower() for word in verbs):
            return suffix <= _LONGEST_SUFFIX
        if not (own[1:] or head.relation in ("compound", "amod") or head.upos not in ("NOUN", "PROPN")):
            return False
        if finder.declines_adjectives or words[0].upos != "X":
            return "ADJ" in map(self._class_of, words) and (suffix <= _LONGEST_SUFFIX or head.upos == "ADJ")
        return suffix <= _LONGEST_UNKNOWN_SUFFIX


def _meant(by_key: Sequence[Sequence[Rule]], words: Sequence[LinkedWord]) -> list[Rule]:
    """The rules of the first term that these words are. A name shares them with a common noun."""
    if any(word.upos == "SYM" and any(map(str.isalnum, word.form)) for word in words):
        return [rule for own in by_key for rule in own if rule.is_cased and has_capitals(rule.term, words)]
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
        is_tied = word.place in heads and word.upos in ("NOUN", "PROPN") and word.links == word.doubtful
        is_near = word.head in places or min(abs(word.place - n) for n in places) == 1
        if not set(found.places).isdisjoint(word.links) or is_tied or (is_near and not word.links):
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


def _is_in_a_name(term: str, places: Sequence[int], words: Words, other_side: Words) -> bool:
    """Whether the other side has them together with a neighbour, as it does a command or a title.

    So is a word that both write in capitals. A sentence that is copied whole is no name, but untranslated.
    """
    text = f" {_plain(other_side.values())} "
    is_prose = any(word.upos in ("DET", "AUX") or word.form in ".?!" for word in words.values())
    if is_prose and text == f" {_plain(words.values())} ":
        return False
    copied = {word.form for word in other_side.values() if word.form.isupper() and word.form[1:]}
    if not term.isupper() and all(words[place].form in copied for place in places):
        return True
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
    return " ".join(piece for word in words for piece in re.split("[-‐‑'’]", word.form) if piece)


def _wording(places: Sequence[int], words: Words) -> str:
    """As they stand, with the grammatical words between them."""
    span = (words[place] for place in range(places[0], places[-1] + 1))
    shown = (
        word.form + " " * word.space_after if word.place in places or word.upos not in CONTENT_TAGS else "… "
        for word in span
    )
    return re.sub("….*…", "…", "".join(shown)).strip()


def _joined(lists: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text for texts in lists for text in texts))
