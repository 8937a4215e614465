"""Decides, from words and their links, whether a term was translated as the termbase asks."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from lexweave.model.trees import CONTENT_TAGS
from lexweave.termbase.locating import MOST_SKIPPED, LinkedWord, Located, TermFinder, Words
from lexweave.termbase.model import classes_agree
from lexweave.termbase.source_terms import SourceTerms
from lexweave.termbase.spelling import term_key, words_of

Problem = Literal["forbidden", "other", "missing"]


@dataclass(frozen=True)
class Finding:
    """A place where the translation departs from the termbase. Its mappings are by language."""

    segment: str
    term: str
    expected: Sequence[str]
    found: str | None
    """What was used, or None where nothing was."""
    problem: Problem
    texts: Mapping[str, str]
    spans: Mapping[str, Sequence[tuple[int, int]]]
    """Where the term and what was used stand in `texts`, as character offsets."""
    counts: Mapping[str, int] = field(default_factory=dict)
    """In an audit of consistency, how often the corpus has each translation of the term."""


@dataclass
class TermSummary:
    """How one term fared."""

    term: str
    expected: Sequence[str]
    uses: int = 0
    forbidden: int = 0
    other: int = 0
    missing: int = 0
    found: dict[str, int] = field(default_factory=dict)
    """What was used instead, commonest first."""


@dataclass(frozen=True)
class Audit:
    source: str
    target: str
    basis: Literal["termbase", "dictionary", "consistency"]
    """With `consistency`, a term's commonest translation is the one expected."""
    findings: Sequence[Finding]
    """In the order of the text."""
    terms: Sequence[TermSummary]
    """Those that the corpus has, with the most findings first; with `consistency`, by termhood."""


class Rule(NamedTuple):
    """What an entry asks of one of its source terms."""

    term: str
    pos: str
    expected: tuple[str, ...]
    forbidden: tuple[str, ...] = ()
    rivals: tuple[str, ...] | None = None
    """If given, no translation but one of these is reported."""
    target_pos: str = ""
    """That of the expected translation. A rival in another is only the sentence's grammar at work."""


class Use(NamedTuple):
    """A term where it stands, and what became of it."""

    term: str
    expected: tuple[str, ...]
    words: Sequence[int]
    problem: Problem | None = None
    found: str | None = None
    translation: Sequence[int] = ()


class Checker:
    def __init__(self, rules: Iterable[Rule], source: str, target: str) -> None:
        self._finder = TermFinder(target)
        self.source_terms = SourceTerms(source)
        self._rules: dict[str, list[Rule]] = defaultdict(list)
        for rule in rules:
            self._rules[self.source_terms.add(rule.term)].append(rule)

    def uses(self, source: Words, target: Words) -> list[Use]:
        """Each use of a term in a segment, in order."""
        found = self.source_terms.find(source)
        uses = [self._use(self._rules[key], places, source, target) for places, key in found]
        taken = {place for places, _ in found for place in places}
        for word in (word for word in source.values() if word.place not in taken):
            uses += (self._use_inside(word, key, source, target) for key in self.source_terms.inside(word))
        return sorted(filter(None, uses), key=lambda use: use.words[0])

    def _use_inside(self, word: LinkedWord, key: str, source: Words, target: Words) -> Use | None:
        """A compound may mean what its parts do not, so only a translation known to be wrong counts."""
        rules = self._rules[key]
        use = self._use(rules, (word.place,), source, target)
        is_unknown = use and use.problem in ("other", "missing") and rules[0].rivals is None
        return None if is_unknown and key not in words_of(word.lemma) else use

    def _use(self, rules: Sequence[Rule], places: Sequence[int], source: Words, target: Words) -> Use | None:
        own = [source[place] for place in places if place in source]
        linked = sorted({place for word in own for place in word.links if place in target})
        if not (fitting := _fitting(rules, own, [target[place] for place in linked])):
            return None
        use = Use(fitting[0].term, _joined(rule.expected for rule in fitting), places)
        # Tags are too often wrong to hold a translator to one part of speech, unless both say noun.
        is_noun = any(target[place].upos == own[0].upos == "NOUN" for place in linked)
        allowed = use.expected if is_noun else _joined(rule.expected for rule in rules)
        good = self._finder.best(allowed, linked, target)
        if (rivals := fitting[0].rivals) is not None:
            bad = None if good else self._finder.best(rivals, linked, target)
            if bad and _is_of_class(fitting[0].target_pos, [target[place] for place in bad.places]):
                return _with(use, "other", bad)
            return use if good else None
        forbidden = _joined(rule.forbidden for rule in fitting)
        bad = self._finder.best(forbidden, linked, target)
        if bad and (not good or bad.fit > good.fit):
            return _with(use, "forbidden", bad)
        return use if good else self._unsettled(use, allowed, forbidden, linked, source, target)

    def _unsettled(
        self,
        use: Use,
        allowed: Sequence[str],
        forbidden: Sequence[str],
        linked: Sequence[int],
        source: Words,
        target: Words,
    ) -> Use | None:
        """Links can be wrong or lacking, so a translation may yet stand elsewhere in the sentence."""
        if _is_in_a_name(use.words, source, target):
            return None
        others = (
            word for word in source.values() if word.upos in CONTENT_TAGS and word.place not in use.words
        )
        claimed = {place for word in others for place in word.links}
        free = [place for place in target if place not in claimed]
        if self._finder.best(allowed, free, target):
            return use
        if bad := self._finder.best(forbidden, free, target):
            return _with(use, "forbidden", bad)
        content = [place for place in linked if target[place].upos in CONTENT_TAGS]
        # A noun that was just said is often left out, or left to an adjective: `the later ones`.
        tags = {"NOUN", "PROPN", "X"} if source[use.words[-1]].upos == "NOUN" else CONTENT_TAGS
        has_own_word = any(target[place].upos in tags and place not in claimed for place in content)
        if not allowed or (not has_own_word and self._finder.best(allowed, list(target), target)):
            return use
        if not content:
            return use._replace(problem="missing")
        return use._replace(problem="other", found=_wording(content, target), translation=_joined_up(content))


def _fitting(rules: Sequence[Rule], own: Sequence[LinkedWord], linked: Sequence[LinkedWord]) -> list[Rule]:
    """The rules for these words' part of speech, by their own tag or else by that of their translation."""
    if any(word.upos == "SYM" and term_key(word.form) for word in own):
        return []
    # A term in capitals is an abbreviation or a name, and not the word that has its letters.
    cased = [r for r in rules if not r.term.isupper() or "".join(word.form for word in own)[:2].isupper()]
    if len(own) > 1:
        return cased
    return [rule for rule in cased if classes_agree(rule.pos, own[0].upos)] or [
        rule for rule in cased if any(word.upos == rule.pos for word in linked)
    ]


def _is_of_class(pos: str, words: Sequence[LinkedWord]) -> bool:
    if pos != "VERB" and words[0].upos == "VERB" and words[1:]:
        return False
    return any(classes_agree(pos, word.upos) for word in words)


def _with(use: Use, problem: Problem, found: Located) -> Use:
    return use._replace(problem=problem, found=found.term, translation=_joined_up(found.places))


def _joined_up(places: Sequence[int]) -> Sequence[int]:
    """With the few words between them, so that a phrase is marked whole."""
    span = range(places[0], places[-1] + 1)
    return span if len(span) - len(places) < MOST_SKIPPED else places


def _is_in_a_name(places: Sequence[int], source: Words, target: Words) -> bool:
    """Whether the translation copies the term together with a neighbour, as it does a command or a title."""
    text = f" {_plain(target.values())} "
    for step, start in ((-1, places[0]), (1, places[-1])):
        beside = source.get(start + step)
        if beside and not term_key(beside.form):
            beside = source.get(start + 2 * step)
        if beside and (beside.form.startswith("-") if beside.upos == "SYM" else beside.form.isalpha()):
            name = _plain(source[n] for n in sorted([*places, beside.place]) if n in source)
            if f" {name} " in text:
                return True
    return False


def _plain(words: Iterable[LinkedWord]) -> str:
    return " ".join(piece for word in words for piece in words_of(word.form))


def _wording(places: Sequence[int], words: Words) -> str:
    """One word's lemma, or several as they stand, with the grammatical words between them."""
    if len(places) == 1:
        return words[places[0]].lemma
    span = (words[place] for place in range(places[0], places[-1] + 1) if place in words)
    shown = (word.form if word.place in places or word.upos not in CONTENT_TAGS else "…" for word in span)
    return re.sub("(?<=['’-]) | (?=-)", "", re.sub("….*…", "…", " ".join(shown)))


def _joined(lists: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text for texts in lists for text in texts))


def summarise(uses: Iterable[Use]) -> list[TermSummary]:
    by_term: dict[tuple[str, tuple[str, ...]], list[Use]] = defaultdict(list)
    for use in uses:
        by_term[use.term, use.expected].append(use)
    summaries = []
    for (term, expected), own in sorted(by_term.items()):
        problems = Counter(use.problem for use in own)
        found = dict(Counter(use.found for use in own if use.found).most_common())
        counts = problems["forbidden"], problems["other"], problems["missing"]
        summaries.append(TermSummary(term, list(expected), len(own), *counts, found))
    return sorted(summaries, key=lambda each: -(each.forbidden + each.other + each.missing))
