"""Tells from a segment's links how each term of an occurrence came to be there."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from lexweave.align.corrections import is_corrected
from lexweave.align.model import Link
from lexweave.concepts.grouping import EACH_STEP, pair_findings, propagation_steps
from lexweave.concepts.language_pairs import language_pair
from lexweave.concepts.revising import is_read, with_revisions
from lexweave.concepts.segments import AlignedSegment, Support, spot, spots
from lexweave.extract.notes import is_joined, joined
from lexweave.lang.codes import precedence
from lexweave.model.concepts import Occurrence
from lexweave.model.origin import Origin
from lexweave.model.traces import Path, Standing, Trace, TracedLink, TracedRun
from lexweave.model.trees import part_with

_PROPAGATED = "propagated: "


class _Route(NamedTuple):
    path: Path
    through: Sequence[str]
    explanation: str


@dataclass(frozen=True)
class Tracer:
    support: Support
    segment: AlignedSegment
    """It needs only the links that touch the occurrence's words."""
    whole: Callable[[], AlignedSegment | None]
    """Reads all of the segment, for the few questions that those links leave open."""
    runs: Mapping[str, TracedRun]
    """By id, oldest first."""

    def trace(self, lang: str, term: str, origin: Origin | None) -> Trace:
        links = {other: list(self._links(other, lang)) for other in self._voters(lang)}
        backing = {
            other: held for other, own in links.items() if (held := [k for k in own if k.standing == "holds"])
        }
        route = self._route(lang, backing)
        partner, run = self._maker(lang, route, backing)
        return Trace(
            term=term,
            words=[self._word(lang, index)[0] for index in self.support.occurrence.mentions[lang].words],
            score=self.support.final_scores[lang],
            path=route.path,
            through=sorted(route.through, key=lambda other: other != partner),
            explanation=route.explanation,
            reasons=self._grouping_reasons(partner, lang) if partner else [],
            links_for=sorted(
                (link for own in backing.values() for link in own),
                key=lambda link: (link.lang != partner, link.lang not in route.through),
            ),
            links_against=[link for own in links.values() for link in own if link.standing != "holds"],
            unlinked=[
                other
                for other in links
                if not any(self._touches(other, lang, link) for link in self._holding(other, lang))
            ],
            run=run,
            origin=origin,
        )

    @cached_property
    def _steps(self) -> dict[str, list[str]]:
        return dict(propagation_steps(self.segment))

    def _voters(self, lang: str) -> list[str]:
        """A propagated language has no say in the terms of those that were there before it."""
        if self.support.seeks:
            others = [other for other in self.support.scores if other != lang]
        else:
            others = self._steps.get(lang) or sorted(self.segment.founders, key=precedence)
        return [other for other in others if language_pair(other, lang) in self.segment.alignments]

    def _holding(self, other: str, lang: str) -> Sequence[Link]:
        """With the links that the corpus adds to make one unit of several words."""
        own = self.segment.links(other, lang)
        links = {link[:2]: link for link in own}
        for link in joined(own, self.segment.notes(other, lang).joins):
            plain = links.get(link[:2], link._replace(reasons=()))
            further = [reason for reason in link.reasons if is_joined([reason])]
            links[link[:2]] = plain._replace(reasons=(*plain.reasons, *further))
        return list(links.values())

    def _ends_inside(self, other: str, lang: str, link: Link) -> tuple[bool, bool]:
        mentions = self.support.occurrence.mentions
        return other in mentions and link.source in mentions[other].words, link.target in mentions[lang].words

    def _touches(self, other: str, lang: str, link: Link) -> bool:
        return any(self._ends_inside(other, lang, link))

    def _links(self, other: str, lang: str) -> Iterator[TracedLink]:
        """A language without a term in the occurrence has no vote."""
        if other not in self.support.scores:
            return
        pair = language_pair(other, lang)
        alignment, correction = self.segment.alignments[pair], self.segment.correction(pair)
        revised, proposed = (
            links if pair[0] == other else [link.transposed() for link in links]
            for links in (alignment.links, alignment.proposal.links)
        )
        found: dict[tuple[int, int], tuple[Link, Standing]] = {k[:2]: (k, "outvoted") for k in proposed}
        found |= {link[:2]: (link, "removed") for link in revised}
        aligners = set(found)
        for link in self._holding(other, lang):
            found[link[:2]] = link, "holds" if all(self._ends_inside(other, lang, link)) else "elsewhere"
        for link, standing in sorted(found.values()):
            if self._touches(other, lang, link):
                person = correction if is_corrected(link) or standing == "removed" else None
                cell = link[:2] if pair[0] == other else (link.target, link.source)
                who, when = person.author(cell) if person else ("", "")
                source, source_id = self._word(other, link.source)
                target, target_id = self._word(lang, link.target)
                yield TracedLink(
                    *(other, source, target, source_id, target_id),
                    score=round(link.score, 3),
                    reasons=list(link.reasons),
                    standing=standing,
                    run=self.runs.get(person.run if person and link[:2] not in aligners else alignment.run),
                    who=who,
                    when=when,
                )

    def _word(self, lang: str, index: int) -> tuple[str, int]:
        sentence, start = part_with(self.segment.sides[lang].parts, index)
        return sentence.words[index - start].form, index - start + 1

    def _route(self, lang: str, backing: Mapping[str, Sequence[TracedLink]]) -> _Route:
        support = self.support
        first = support.seeks or next((k for k in support.scores if k not in support.propagated), lang)
        read = [other for other in backing if is_read(self.segment, language_pair(other, lang))]
        if support.is_retained:
            return _Route("kept", [], "kept by a verdict; the links no longer give it")
        if lang == first:
            return _Route("first", read, "the first language, which the others are linked to")
        if support.choice:
            why = support.choice.reason.partition(", ")[2] or "its only sense"
            said = f"by its link with {first}, to a concept of another text: {why}"
            return _Route("other text", [first], f"{said}; certainty {support.choice.certainty:.2f}")
        if lang in support.propagated:
            votes = (r.removeprefix(_PROPAGATED) for r in support.occurrence.reasons if _PROPAGATED in r)
            named = next((v.partition(" → ")[0] for v in votes if v.endswith(f" → {lang}")), "")
            voters = named.split(", ") if named else list(backing) or [first]
            return _Route("propagated", voters, f"propagated by the vote of {', '.join(voters)}")
        if third := self._third(first, lang, read):
            return _Route("third language", [third], f"joined to {first} through {third}")
        return _Route("direct", [first], f"linked directly with {first}")

    def _third(self, first: str, lang: str, linked: Sequence[str]) -> str | None:
        """The language by way of which the term has its score, unless that is the first."""
        scores = self.support.scores
        able = [k for k in linked if k != first and round(EACH_STEP * scores[k], 3) >= scores[lang]]
        if able and (direct := self._finding(first, lang)) and direct.score == scores[lang]:
            return None
        ways = {k: min(found.score, scores[k]) for k in able if (found := self._finding(k, lang))}
        if not ways and first not in linked:
            ways = {k: scores[k] for k in linked}
        return max(ways, key=ways.__getitem__, default=None)

    def _maker(
        self, lang: str, route: _Route, backing: Mapping[str, Sequence[TracedLink]]
    ) -> tuple[str | None, TracedRun | None]:
        """The language and the run of the deciding link: the surest, or for the first language the oldest."""
        links = [link for other in route.through for link in backing.get(other, ())]
        if not links:
            partner = next(iter(route.through), None)
            alignment = self.segment.alignments.get(language_pair(partner, lang)) if partner else None
            return partner, self.runs.get(alignment.run if alignment else self.support.run)
        runs: list[TracedRun | None] = [*self.runs.values()] if route.path == "first" else []
        ages = {run: age for age, run in enumerate(runs)}
        link = min(links, key=lambda k: (ages.get(k.run, len(ages)), -k.score))
        return link.lang, link.run

    def _grouping_reasons(self, partner: str, lang: str) -> list[str]:
        """The store has those of all languages together, so which are this pair's must be found again."""
        mentions = self.support.occurrence.mentions
        if len(mentions) == 2:
            return self._reasons_beyond_links
        is_group = any(len(mentions[k].words) > 1 or mentions[k].slots for k in (partner, lang))
        found = self._finding(partner, lang) if is_group and self._reasons_beyond_links else None
        return [reason for reason in self._reasons_beyond_links if found and reason in found.reasons]

    @cached_property
    def _reasons_beyond_links(self) -> list[str]:
        given = {r for pair in self.segment.alignments for k in self._holding(*pair) for r in k.reasons}
        return [r for r in self.support.occurrence.reasons if r not in given and _PROPAGATED not in r]

    @cached_property
    def _whole(self) -> AlignedSegment | None:
        """With its trees derived as they are for finding occurrences."""
        stored = self.whole()
        return stored and with_revisions(stored, {})

    def _finding(self, one: str, other: str) -> Occurrence | None:
        """What these two languages by themselves find where the occurrence stands."""
        if not self._whole or language_pair(one, other) not in self._whole.alignments:
            return None
        wanted = {spot(lang, self.support.occurrence.mentions[lang]) for lang in (one, other)}
        is_turned = one in self.support.propagated or precedence(other) < precedence(one)
        pair = (other, one) if is_turned and other not in self.support.propagated else (one, other)
        return next((f.occurrence for f in pair_findings(self._whole, *pair) if spots(f) == wanted), None)
