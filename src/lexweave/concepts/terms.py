"""What a concept's occurrences come to: its terms, each with a score and a count of its own."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from lexweave.concepts.decisions import UNDECIDED, Ruling
from lexweave.concepts.identity import expression_key
from lexweave.concepts.segments import Support
from lexweave.extract.evidence import UNIT, doubt_of, linked_probability
from lexweave.lang.codes import precedence
from lexweave.lang.inflector import inflector
from lexweave.model.concepts import (
    DEFAULT_MIN_SCORE,
    Concept,
    Kind,
    Mention,
    Slot,
    Verdict,
    commonest,
    shown_text,
)
from lexweave.model.trees import fold

_LONGEST_SPELLING = 200
_ENOUGH_PLURALS = 5
_NEARLY_ALL = 0.9
"""A parser mistakes some plurals."""


def spelling(text: str) -> str:
    return " ".join(fold(text).replace("’", "'").split())[:_LONGEST_SPELLING]


class Term(NamedTuple):
    """An expression that a concept has in one language."""

    lang: str
    expression: str
    text: str
    score: float
    seen: int
    pos: str
    place: int = 0
    """Among its language's terms. The best is at 0."""
    inflected: bool = False
    approved: bool = False
    """Whether a person saw it on accepting the concept."""
    slots: tuple[Slot, ...] = ()
    forms: tuple[str, ...] = ()
    """Its other spellings and inflections in the text."""
    strangers: tuple[str, ...] = ()
    """The concept's languages with which it shares no occurrence."""

    @property
    def key(self) -> str:
        return expression_key(self.lang, self.expression)

    @property
    def spellings(self) -> set[str]:
        """All under which `lookup` finds it."""
        return {spelling(self.expression), spelling(self.text), *self.forms}


class Summary(NamedTuple):
    """A concept as it is stored."""

    id: str
    kind: Kind
    score: float
    seen: int
    compositional: bool
    verdict: Verdict | None
    terms: Sequence[Term]
    """By language, and then best first."""

    def shown(self, min_score: float | None = None) -> list[Term]:
        """By default the likely terms, or those of a doubtful concept that are as good as it is."""
        least = min(DEFAULT_MIN_SCORE, self.score) if min_score is None else min_score
        return [term for term in self.terms if term.score >= least or term.approved]

    def concept(self, terms: Iterable[Term] | None = None, langs: Collection[str] = ()) -> Concept:
        """With only these terms. It counts the occurrences that have one in `langs`, or in the first."""
        sides: dict[str, dict[str, Term]] = defaultdict(dict)
        for term in self.shown() if terms is None else terms:
            same = sides[term.lang].get(term.text)
            sides[term.lang][term.text] = same._replace(seen=same.seen + term.seen) if same else term
        best = {lang: next(iter(own.values())) for lang, own in sides.items()}
        counts = {lang: [term.seen for term in own.values()] for lang, own in sides.items()}
        return Concept(
            id=self.id,
            kind=self.kind,
            score=self.score,
            count=min((sum(counts.get(lang, ())) for lang in langs or list(counts)[:1]), default=0),
            terms={lang: list(own) for lang, own in sides.items()},
            scores={lang: term.score for lang, term in best.items()},
            pos={lang: term.pos for lang, term in best.items()},
            slots={lang: list(term.slots) for lang, term in best.items() if term.slots},
            compositional=self.compositional,
            verdict=self.verdict,
            inflected=tuple(lang for lang, term in best.items() if term.inflected),
            term_scores={lang: [term.score for term in own.values()] for lang, own in sides.items()},
            term_counts=counts,
        )


class _Use(NamedTuple):
    mention: Mention
    score: float
    languages: Collection[str]


def summarise(concept_id: str, supports: Sequence[Support], decision: Ruling = UNDECIDED) -> Summary:
    if decision.rejected:
        if not (
            left := [
                each for support in supports if len((each := _without(support, decision.rejected)).scores) > 1
            ]
        ):
            return summarise(concept_id, supports, replace(decision, verdict="-", rejected=frozenset()))
        supports = left
    uses: dict[str, dict[str, list[_Use]]] = defaultdict(lambda: defaultdict(list))
    for support in supports:
        scores = support.final_scores
        for lang, mention in support.occurrence.mentions.items():
            uses[lang][mention.expression].append(_Use(mention, scores[lang], scores.keys()))
    terms, best, kinds = [], [], []
    for lang in sorted(uses, key=precedence):
        own = [(_term(lang, found, uses.keys(), decision), found) for found in uses[lang].values()]
        own.sort(key=lambda each: _merit(each[0], each[1], decision))
        best.append(own[0][0]._replace(text=decision.fixed[lang]) if lang in decision.fixed else own[0][0])
        terms.append(best[-1])
        terms += (term._replace(place=place) for place, (term, _) in enumerate(own[1:], start=1))
        kinds.append(commonest([use.mention.kind for use in own[0][1]]))
    count = sum(term.seen for term in terms if term.lang == best[0].lang)
    score = sorted(term.score for term in best)[-2]
    kind: Kind = "frame" if "frame" in kinds else "word" if 2 * kinds.count("word") > len(kinds) else "phrase"
    compositional = 2 * sum(each.occurrence.compositional for each in supports) >= len(supports)
    return Summary(concept_id, kind, score, count, compositional, decision.verdict, terms)


def _without(support: Support, keys: Collection[str]) -> Support:
    langs = [lang for lang, key in support.keys.items() if key not in keys]
    occurrence = support.occurrence._replace(
        mentions={lang: support.occurrence.mentions[lang] for lang in langs}
    )
    return support._replace(occurrence=occurrence, scores={lang: support.scores[lang] for lang in langs})


class Summaries:
    """Summarises no occurrences twice, however often they are sorted into senses."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, frozenset[int]], tuple[Summary, Sequence[Support]]] = {}

    def of(self, supports: Sequence[Support], decision: Ruling = UNDECIDED) -> Summary:
        """With no id."""
        key = decision.id, frozenset(map(id, supports))
        if key not in self._known:
            # The supports are kept, so that no other object gets their `id`.
            self._known[key] = summarise("", supports, decision), tuple(supports)
        return self._known[key][0]


def _merit(term: Term, uses: Sequence[_Use], decision: Ruling) -> tuple[object, ...]:
    weight = sum(round(UNIT * use.score * use.mention.plausibility) for use in uses)
    is_unlikely = term.score < DEFAULT_MIN_SCORE and not term.approved
    return term.key not in decision.fixed, is_unlikely, -weight, term.expression


def _term(lang: str, uses: Sequence[_Use], langs: Collection[str], decision: Ruling) -> Term:
    mentions = [use.mention for use in uses]
    expression = mentions[0].expression
    key = expression_key(lang, expression)
    linked = linked_probability(len(uses), sum(doubt_of(use.score) for use in uses))
    plausibility = sum(round(UNIT * m.plausibility) for m in mentions) / UNIT / len(uses)
    shown = decision.fixed.get(key, _only_plural(lang, mentions) or shown_text(mentions))
    written = {text for m in mentions for text in (m.term, m.form)}
    return Term(
        lang,
        expression,
        shown,
        round(linked * plausibility, 3),
        len(uses),
        commonest([m.upos for m in mentions]),
        inflected=all(m.inflected and not m.natural for m in mentions) and key not in decision.fixed,
        approved=key in decision.approved,
        slots=commonest([m.slots for m in mentions]),
        forms=tuple(sorted({*map(spelling, written - {expression, shown})} - {expression, spelling(shown)})),
        strangers=tuple(sorted(set(langs).difference(*(use.languages for use in uses)))),
    )


def _only_plural(lang: str, mentions: Sequence[Mention]) -> str | None:
    """A term that the text has only in the plural stays so, if it is frequent or is seldom singular."""
    cited = [(m.term, m.plural) for m in mentions if m.plural and m.plural != m.term]
    if not cited:
        return None
    singular, plural = commonest(cited)
    count = sum(bool(m.plural) or m.term == plural for m in mentions)
    is_usual = any(map(inflector(lang).is_mostly_plural, singular.split(), plural.split()))
    return plural if count >= _NEARLY_ALL * len(mentions) and (count >= _ENOUGH_PLURALS or is_usual) else None
