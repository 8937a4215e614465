"""Tells how entries differ from what they were before some runs.

The runs' gains and losses are summed by term, and not by concept. So a merge, and a run that was taken back,
come to nothing. A term comes or goes only with its uses, and never by a drift of its score or spelling.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product

from lexweave.concepts.terms import Summary
from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.trees import word_class
from lexweave.termbase.grouping import Group
from lexweave.termbase.model import Candidate, Change, TermEntry
from lexweave.termbase.spelling import term_key

_GONE = "gone"
"""The id of a candidate that stands for what a term has lost."""
_DAMPING = 0.25
"""A rare new rival of a key term ranks with a minor term that is wholly new."""

_Uses = dict[str, tuple[str, int]]
"""One language's terms by key, each with its text and count."""


@dataclass
class _Balance:
    """What the runs did to a term."""

    text: str
    gain: float = 0
    likely_gain: float = 0
    """Of the uses that a termbase counts."""
    was_likely: bool = False

    @property
    def loss(self) -> int:
        return max(0, -round(max(self.gain, self.likely_gain)))


@dataclass
class _Account:
    """Of a source term in one part of speech."""

    balances: dict[str, dict[str, _Balance]] = field(default_factory=lambda: defaultdict(dict))
    """Its own and its translations', by language and key."""
    concepts: set[str] = field(default_factory=set)
    former: list[Summary] = field(default_factory=list)


class TermChanges:
    """`steps` are concepts before and after a run, oldest first. `present` has them as they are now, by id.

    `whole_store` is False if the entries count some corpora alone, and the runs are theirs.
    """

    def __init__(
        self,
        steps: Sequence[tuple[str, Summary | None, Summary | None]],
        present: Mapping[str, Summary],
        langs: Sequence[str],
        *,
        whole_store: bool,
    ) -> None:
        self._langs, self._source = langs, langs[0]
        self._accounts: dict[str, dict[str, _Account]] = defaultdict(lambda: defaultdict(_Account))
        states = [*((key, state) for key, *both in steps for state in both if state), *present.items()]
        self._latest = {(key, term.key): term for key, state in states for term in state.terms}
        self._verdicts = {key: state.verdict for key, state in states}
        met = set()
        for key, before, after in steps:
            if before:
                # A state counts all corpora, so it cannot tell whether one of them had a term.
                self._enter(before, -1, is_original=whole_store and key not in met)
            if after:
                self._enter(after, 1, is_original=False)
            met.add(key)

    def _enter(self, state: Summary, sign: int, *, is_original: bool) -> None:
        verdict, shown = self._verdicts[state.id], state.shown()
        sources = [term for term in state.terms if term.lang == self._source]
        targets = [term for term in state.terms if term.lang in self._langs[1:]]
        for own in sources if targets else ():
            pos = word_class(self._latest[state.id, sources[0].key].pos)
            account = self._accounts[term_key(self._latest[state.id, own.key].text)][pos]
            score = min(own.score, max(term.score for term in targets))
            counts = own in shown and (verdict == "+" or (not verdict and score >= DEFAULT_MIN_SCORE))
            account.concepts.add(state.id)
            account.former += [state] * (counts and sign < 0)
            share = own.seen / sum(term.seen for term in sources)
            for term in (own, *targets):
                text = self._latest[state.id, term.key].text
                balance = account.balances[term.lang].setdefault(term_key(text), _Balance(text))
                uses = sign * term.seen * (1 if term is own else share)
                balance.gain += uses
                if counts and term in shown:
                    balance.likely_gain += uses
                    balance.was_likely |= is_original

    def source_terms(self) -> list[str]:
        """Those whose entries may have changed."""
        return [
            account.balances[self._source][key].text
            for key, own in self._accounts.items()
            for account in own.values()
            if any(round(each.gain) for side in account.balances.values() for each in side.values())
        ]

    def gone(self, groups: Iterable[Group]) -> Iterator[Group]:
        """The terms that have lost their uses and are in none of these groups, as they were."""
        kept = {
            (key, word_class(each.pos[self._source]))
            for group in groups
            for key, each in product(group.keys(self._source), group.candidates)
        }
        for key, own in sorted(self._accounts.items()):
            for pos, account in own.items():
                lost = {lang: _ranked(_earlier({}, side)) for lang, side in account.balances.items()}
                terms = {lang: side for lang, side in lost.items() if side}
                if (key, pos) not in kept and self._source in terms and len(terms) > 1:
                    state = max(account.former, key=lambda each: each.seen)
                    tags = dict.fromkeys(terms, pos) | {t.lang: t.pos for t in reversed(state.terms)}
                    facts = tags | {self._source: pos}, terms, state.kind
                    seen = terms[self._source][0][1]
                    yield Group(self._source, [Candidate(_GONE, state.score, seen, None, *facts)])

    def marked(self, entries: Iterable[TermEntry]) -> list[TermEntry]:
        """Those that have changed, the most telling first."""
        found = [(entry, weight) for entry, weight in map(self._marked, entries) if weight]
        return [entry for entry, _ in sorted(found, key=lambda each: -each[0].termhood * each[1] ** _DAMPING)]

    def _marked(self, entry: TermEntry) -> tuple[TermEntry, float]:
        now = {lang: _uses(entry, lang) for lang in self._langs}
        concepts = [each for each in entry.concepts if each != _GONE]
        if not concepts:
            return replace(entry, concepts=[], change="gone", before=_texts(now)), bool(entry.concepts)
        accounts = [
            account
            for key in dict.fromkeys(map(term_key, entry.terms[self._source]))
            for pos, account in self._accounts.get(key, {}).items()
            if word_class(entry.pos[self._source]) in (pos, "") or not account.concepts.isdisjoint(concepts)
        ]
        then = {lang: _earlier(now[lang], _summed(each.balances[lang] for each in accounts)) for lang in now}
        if not any(then[lang] for lang in self._langs[1:]):
            return replace(entry, concepts=concepts, change="new"), bool(accounts)
        then[self._source] = then[self._source] or now[self._source]
        weight = max(_difference(then[lang], now[lang]) for lang in now)
        return replace(entry, concepts=concepts, change="changed", before=_texts(then)), weight


def _summed(sides: Iterable[Mapping[str, _Balance]]) -> dict[str, _Balance]:
    sums: dict[str, _Balance] = {}
    for key, each in (item for side in sides for item in side.items()):
        total = sums.setdefault(key, _Balance(each.text))
        total.gain += each.gain
        total.likely_gain += each.likely_gain
        total.was_likely |= each.was_likely
    return sums


def _earlier(now: _Uses, balances: Mapping[str, _Balance]) -> _Uses:
    then = {key: (each.text, each.loss) for key, each in balances.items() if each.loss}
    for key, (text, seen) in now.items():
        balance = balances.get(key, _Balance(text))
        if round(balance.gain) <= 0 or balance.was_likely or seen > round(balance.likely_gain):
            then[key] = text, max(1, seen - round(balance.gain))
    return then


def _uses(entry: TermEntry, lang: str) -> _Uses:
    uses: _Uses = {}
    for text, count in zip(entry.terms.get(lang, ()), entry.counts.get(lang, ()), strict=True):
        if count:
            first, seen = uses.get(term_key(text), (text, 0))
            uses[term_key(text)] = first, seen + count
    return uses


def _ranked(uses: _Uses) -> list[tuple[str, int]]:
    return sorted(uses.values(), key=lambda use: -use[1])


def _texts(sides: Mapping[str, _Uses]) -> dict[str, list[str]]:
    return {lang: [text for text, _ in _ranked(uses)] for lang, uses in sides.items() if uses}


def _difference(then: _Uses, now: _Uses) -> float:
    """The share of the uses whose term has come or gone; or 1, if another term has taken the lead."""
    old, new = (Counter({key: seen for key, (_, seen) in own.items()}) for own in (then, now))
    leaders = [{key for key in own if own[key] == max(own.values())} for own in (old, new)]
    if (old or new) and leaders[0].isdisjoint(leaders[1]):
        return 1.0
    return sum((old + new)[key] for key in old.keys() ^ new.keys()) / max(1, (old + new).total())


def noted(entry: TermEntry) -> TermEntry:
    """For an export, whose formats have no other place for the change."""
    before = "; ".join(f"{lang} {', '.join(texts)}" for lang, texts in entry.before.items())
    said: dict[Change, str] = {"new": "New.", "changed": f"Changed from: {before}.", "gone": "Gone."}
    return replace(entry, note=f"{said[entry.change]} {entry.note}".strip()) if entry.change else entry
