"""Keeps ids and verdicts when the same sentences come to give other concepts, as under newer rules."""

import json
from collections.abc import Sequence

from lexweave.concepts.identity import content_id
from lexweave.concepts.segments import AlignedSegment, Support, language_pair
from lexweave.extract.finder import RULES
from lexweave.lexicon.assigning import Rewrite, by_spot, spot
from lexweave.store.concept_updates import ConceptUpdates


def keeping_evidence(updates: ConceptUpdates, rewrites: Sequence[Rewrite]) -> list[Rewrite]:
    """Evidence that only newer rules would take away stays until they are asked for.

    A concept that a person has judged or edited keeps it for good.
    """
    lost = [[s for s in _lost(old, new) if _is_lost_to_rules(old, new, s)] for old, new in rewrites]
    updates.load(support.concept for own in lost for support in own)
    kept = []
    for (old, new), own in zip(rewrites, lost, strict=True):
        states = [updates[support.concept] for support in own]
        staying = {
            _words(s): s
            for s, state in zip(own, states, strict=True)
            if state.verdict or state.preferred or state.splits or _keeps_earlier_rules(old, new, s)
        }
        others = [support for support in new.supports if _words(support) not in staying] if staying else []
        kept.append((old, new.changed(supports=[*others, *staying.values()]) if staying else new))
    return kept


def successors(rewrites: Sequence[Rewrite]) -> dict[str, str]:
    """For each concept whose evidence went on to another, that one.

    It has the same expressions, or the same words under mended lemmas, or their whole under newer rules.
    """
    found: dict[str, str] = {}
    for old, new in rewrites:
        after = by_spot(new.supports) if old.supports else {}
        for support in old.supports:
            if heir := after.get(spot(support, support.first_languages)):
                if heir.concept != support.concept and support.concept == content_id(support):
                    found[support.concept] = heir.concept
            elif _is_same_text(old, new, support):
                heir = _smallest_whole(support, new.supports)
                if heir and (_words(heir) == _words(support) or _has_new_rules(old, new, support)):
                    found.setdefault(support.concept, heir.concept)
    return {old: new for old, new in found.items() if old != new}


def _words(support: Support) -> frozenset[object]:
    mentions = support.occurrence.mentions
    return frozenset((lang, mentions[lang].words, mentions[lang].fillers) for lang in support.first_languages)


def _lost(old: AlignedSegment, new: AlignedSegment) -> list[Support]:
    after = by_spot(new.supports) if old.supports else {}
    return [support for support in old.supports if spot(support, support.first_languages) not in after]


def _settings(segment: AlignedSegment, support: Support) -> dict[str, object]:
    """Those of the finder. The first rules had no number."""
    alignment = segment.alignments.get(language_pair(*support.first_languages))
    return {"rules": 1} | json.loads(alignment.finder) if alignment else {}


def _is_same_text(old: AlignedSegment, new: AlignedSegment, support: Support) -> bool:
    aligned = {lang for pair in new.alignments for lang in pair}
    return all(lang in aligned and old.conllu.get(lang) == new.conllu.get(lang) for lang in support.scores)


def _has_new_rules(old: AlignedSegment, new: AlignedSegment, support: Support) -> bool:
    before, after = _settings(old, support), _settings(new, support)
    return bool(before and after) and before["rules"] != after["rules"] and _is_same_text(old, new, support)


def _keeps_earlier_rules(old: AlignedSegment, new: AlignedSegment, support: Support) -> bool:
    """A correction may be what took the evidence away, through the links of a further language."""
    return _settings(new, support).get("rules") != RULES and old.corrections == new.corrections


def _is_lost_to_rules(old: AlignedSegment, new: AlignedSegment, support: Support) -> bool:
    """Also where it was kept so before: its text, its settings and its words' links are as they were."""
    if _has_new_rules(old, new, support):
        return True
    if not _is_same_text(old, new, support) or _settings(old, support) != _settings(new, support):
        return False
    ours, theirs = (support.occurrence.mentions[lang].words for lang in support.first_languages)
    before, after = (
        {
            link[:2]
            for link in each.links(*support.first_languages)
            if link.source in ours or link.target in theirs
        }
        for each in (old, new)
    )
    return before == after


def _smallest_whole(part: Support, supports: Sequence[Support]) -> Support | None:
    ours = part.occurrence.mentions

    def holds(whole: Support) -> bool:
        theirs = whole.occurrence.mentions
        return all(
            lang in theirs
            and set(theirs[lang].words) >= set(ours[lang].words)
            and bool(theirs[lang].slots) == bool(ours[lang].slots)
            for lang in part.first_languages
        )

    def size(whole: Support) -> int:
        return sum(len(whole.occurrence.mentions[lang].words) for lang in part.first_languages)

    return min(filter(holds, supports), key=size, default=None)
