"""How values are written into properties. This is the store's format: change it only with a migration."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from lexweave.align.corrections import Correction
from lexweave.align.model import Link
from lexweave.concepts.segments import Alignment, LanguagePair, Support
from lexweave.model.concepts import Mention, Occurrence, Slot

to_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


# A field with a default is stored only where it differs, so a new one needs no migration.
_MENTION_OPTIONS = {
    name: default for name, default in Mention._field_defaults.items() if name not in ("slots", "fillers")
}


def _differing(value: object, defaults: Mapping[str, Any]) -> dict[str, Any]:
    return {name: own for name, default in defaults.items() if (own := getattr(value, name)) != default}


def encode_support(support: Support, starts: Mapping[str, int]) -> list[Any]:
    """The concept, the node's properties, the mentions on their heads, their other words, and the slots.

    `starts` has the place of each language's first word among the segment's.
    """
    occurrence, score = support.occurrence, min(support.scores.values())
    heads: list[list[Any]] = []
    others: list[int] = []
    slots: list[list[Any]] = []
    for order, (lang, m) in enumerate(occurrence.mentions.items()):
        mention = {
            "order": order,
            "kind": m.kind,
            "expression": m.expression,
            **_differing(m, _MENTION_OPTIONS),
        }
        if support.scores[lang] != score:
            mention["score"] = support.scores[lang]
        heads.append([starts[lang] + m.head, mention, m.term, m.form, m.upos])
        others += [starts[lang] + index for index in m.words if index != m.head]
        slots += [[starts[lang] + index, n, *m.slots[n]] for n, index in enumerate(m.fillers)]
    properties = {
        "score": score,
        "reasons": list(occurrence.reasons),
        "run": support.run,
        "start": heads[0][0] - starts[support.first_languages[0]],
        "sides": len(heads),
        "size": len(heads) + len(others) + len(slots),
        **_differing(occurrence, Occurrence._field_defaults),
    }
    if occurrence.score != score:
        properties["pair_score"] = occurrence.score
    return [support.concept, properties, heads, others, slots]


def is_whole(occurrence: Sequence[Any]) -> bool:
    """Whether it has all the edges that it was written with."""
    _, properties, covered, slots = occurrence
    found = len(covered) + len(slots), sum(len(word) > 2 for word in covered)
    return found == (properties.get("size"), properties.get("sides"))


def decode_support(concept: str, occurrence: Sequence[Any]) -> Support | None:
    """From `occurrences/_occurrence`. None if it is being written or deleted, or is damaged."""
    if not is_whole(occurrence):
        return None
    run, properties, covered, slots = occurrence
    mentions, scores = {}, {}
    heads = sorted((word for word in covered if len(word) > 2), key=lambda head: head[2]["order"])
    for lang, head, stored, lemma, form, upos in heads:
        own_slots = sorted(slot for slot in slots if slot[1] == lang)
        mentions[lang] = Mention(
            stored["expression"],
            tuple(sorted(word[1] for word in covered if word[0] == lang)),
            head,
            stored.get("term", lemma),
            stored.get("form", form),
            stored.get("upos", upos),
            stored["kind"],
            slots=tuple(Slot(*slot[3:]) for slot in own_slots),
            fillers=tuple(slot[2] for slot in own_slots),
            **_present(stored, _MENTION_OPTIONS),
        )
        scores[lang] = stored.get("score", properties["score"])
    score, options = properties.get("pair_score", properties["score"]), Occurrence._field_defaults
    found = Occurrence(mentions, score, tuple(properties["reasons"]), **_present(properties, options))
    return Support(found, scores, run, concept)


def _present(properties: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
    return {name: properties[name] for name in names if name in properties}


def encode_alignment(pair: LanguagePair, alignment: Alignment, holding: int) -> dict[str, Any]:
    """Its links are edges. The node counts those that the aligner proposed, and those that hold."""
    settings = dict(zip(Alignment._fields[1:], alignment[1:], strict=True))
    return {**settings, "languages": pair, "proposed": len(alignment.links), "size": holding}


def decode_alignments(
    alignments: Iterable[Sequence[Any]], links: Iterable[Sequence[Any]]
) -> dict[LanguagePair, Alignment]:
    by_pair = defaultdict(list)
    for source, target, i, j, score, sure, reasons in links:
        by_pair[source, target].append(Link(i, j, score, sure, tuple(reasons)))
    return {
        (source, target): Alignment(
            tuple(sorted(by_pair[source, target])), **_present(properties, Alignment._fields)
        )
        for (source, target), _, properties in alignments
    }


def encode_correction(correction: Correction) -> dict[str, Any]:
    return {
        "languages": [correction.source, correction.target],
        "source_forms": correction.source_forms,
        "target_forms": correction.target_forms,
        "added": to_json(sorted(correction.added)),
        "removed": to_json(sorted(correction.removed)),
        "settled_source": sorted(correction.settled_source),
        "settled_target": sorted(correction.settled_target),
        "who": correction.who,
        "when": correction.when,
        "run": correction.run,
    }


def decode_correction(properties: Mapping[str, Any]) -> tuple[LanguagePair, Correction]:
    source, target = properties["languages"]
    return (source, target), Correction(
        source,
        target,
        tuple(properties["source_forms"]),
        tuple(properties["target_forms"]),
        frozenset(map(tuple, json.loads(properties["added"]))),
        frozenset(map(tuple, json.loads(properties["removed"]))),
        frozenset(properties["settled_source"]),
        frozenset(properties["settled_target"]),
        properties["who"],
        properties["when"],
        properties["run"],
    )


def decode_sentences(rows: Iterable[Sequence[Any]]) -> dict[str, list[str]]:
    """Each language's CoNLL-U, from rows of language, part and text."""
    found = defaultdict(list)
    for lang, _, conllu in sorted(map(tuple, rows)):
        found[lang].append(conllu)
    return dict(found)
