"""How values are written into properties. This is the store's format: change it only with a migration."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from lexweave.align.corrections import Correction
from lexweave.align.model import Link
from lexweave.concepts.model import Mention, Occurrence, Slot
from lexweave.concepts.segments import Alignment, LanguagePair, Support

to_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
_ALIGNMENT_PROPERTIES = (
    "run",
    "finder",
    "signature",
    "lessons",
    "founds",
    "seeks_from",
    "sought_after",
    "threshold",
)


def encode_mentions(support: Support) -> str:
    occurrence = support.occurrence
    mentions = [
        [lang, m.expression, m.term, support.scores[lang], m.words, m.head, m.form, m.upos, m.kind, m.natural]
        + ([m.slots, m.fillers] if m.slots or m.fillers else [])
        for lang, m in occurrence.mentions.items()
    ]
    return to_json([occurrence.score, occurrence.compositional, occurrence.termhood, mentions])


def mention_opening(*fields: str) -> str:
    """How the stored mentions with this language and expression, and perhaps term, begin."""
    return to_json(fields).removesuffix("]") + ","


def decode_support(encoded: str, reasons: Sequence[str], run: str, concept: str) -> Support:
    score, compositional, termhood, rows = json.loads(encoded)
    mentions, scores = {}, {}
    for lang, expression, term, scores_here, words, head, form, upos, kind, natural, *frame in rows:
        slots, fillers = (tuple(Slot(*slot) for slot in frame[0]), tuple(frame[1])) if frame else ((), ())
        mentions[lang] = Mention(
            expression, tuple(words), head, term, form, upos, kind, natural, slots, fillers
        )
        scores[lang] = scores_here
    return Support(Occurrence(mentions, score, tuple(reasons), compositional, termhood), scores, run, concept)


def encode_alignment(pair: LanguagePair, alignment: Alignment) -> dict[str, Any]:
    """The aligner's own links are kept beside the ALIGNED edges, so that a correction can be undone."""
    reasons: dict[str, int] = {}
    links = [
        [*link[:3], int(link.sure), *(reasons.setdefault(reason, len(reasons)) for reason in link.reasons)]
        for link in alignment.links
    ]
    settings = dict(zip(_ALIGNMENT_PROPERTIES, alignment[1:], strict=True))
    return {**settings, "languages": pair, "links": to_json([list(reasons), links])}


def decode_alignment(properties: Mapping[str, Any]) -> tuple[LanguagePair, Alignment]:
    reasons, rows = json.loads(properties["links"])
    links = tuple(
        Link(i, j, score, bool(sure), tuple(reasons[n] for n in why)) for i, j, score, sure, *why in rows
    )
    source, target = properties["languages"]
    return (source, target), Alignment(links, *(properties[name] for name in _ALIGNMENT_PROPERTIES))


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
