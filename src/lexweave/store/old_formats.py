"""Reads segments as formats 1 and 2 kept them, with much in JSON."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from lexweave.align.model import Link, Proposal
from lexweave.concepts.language_pairs import LanguagePair, language_pair
from lexweave.concepts.revising import PairRevision, with_revisions
from lexweave.concepts.segments import AlignedSegment, Alignment, Side, Support
from lexweave.extract.finder import Finder
from lexweave.extract.notes import Candidate, Notes
from lexweave.extract.span_signs import GROUNDS
from lexweave.extract.term_shapes import Shape
from lexweave.lang.codes import precedence
from lexweave.model.concepts import Mention, Occurrence, Slot
from lexweave.model.fields import USUAL_FORM, escaped
from lexweave.model.trees import Revisions, Sentence
from lexweave.model.versions import Version, lineage, version_of
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.store import codec

_RENAMED = {"lessons": "feedback", "founds": "creates_concepts", "seeks_from": "propagates_from"}
_GROUNDS = {*GROUNDS, "frame", "dictionary term"}
_Scored = dict[str, tuple[Mention, float]]


def decode_segment(
    bare: AlignedSegment,
    alignments: Sequence[Mapping[str, Any]],
    links: Sequence[Sequence[Any]],
    occurrences: Sequence[Sequence[Any]],
) -> AlignedSegment:
    """`bare` has the sentences and the corrections. The rest is from `migration/segments`."""
    found: dict[LanguagePair, Alignment] = {}
    revisions = {}
    for stored in alignments:
        pair = language_pair(*stored["languages"])
        own = tuple(sorted(_links(stored, [link[3:] for link in links if tuple(link[:2]) == pair])))
        settings = {_RENAMED.get(name, name): value for name, value in stored.items()}
        finder = {name: value for name, value in json.loads(stored["finder"]).items() if name != "multiword"}
        settings |= Finder(**finder).options | {"is_planned": stored["command"] == "build"}
        found[pair] = codec.decode_settings(settings)._replace(proposal=Proposal(own, ()))
        revisions[pair] = _revision(own, stored.get("notes", ""), [bare.sides[lang] for lang in pair])
    segment = with_revisions(replace(bare, alignments=found), revisions)
    supports = [_support(segment, *each) for each in occurrences]
    found = {
        pair: each._replace(notes=each.notes._replace(chosen=_chosen(pair, supports)))
        for pair, each in segment.alignments.items()
    }
    return replace(segment, alignments=found, supports=supports)


def _chosen(pair: LanguagePair, supports: Sequence[Support]) -> tuple[Candidate, ...]:
    """What that release found stands for the scorer's choice, until the text is read again."""
    return tuple(
        Candidate(
            (Shape(frozenset(ours.words), ours.head), Shape(frozenset(theirs.words), theirs.head)),
            tuple(reason for reason in each.occurrence.reasons if reason in _GROUNDS),
            (ours.fillers, theirs.fillers),
            min(each.scores[lang] for lang in pair),
            theirs.plausibility,
        )
        for each in sorted(supports, key=lambda each: each.text_order)
        if each.scores.keys() >= set(pair)
        for ours, theirs in [map(each.occurrence.mentions.__getitem__, pair)]
    )


def _links(alignment: Mapping[str, Any], edges: Sequence[Sequence[Any]]) -> list[Link]:
    if "links" in alignment:
        reasons, rows = json.loads(alignment["links"])
        return [
            Link(i, j, score, bool(sure), tuple(reasons[n] for n in why)) for i, j, score, sure, *why in rows
        ]
    return [
        Link(i, j, e["score"], e["sure"], tuple(e["reasons"])) for i, j, e in edges if "corrected" not in e
    ]


def _revision(links: Sequence[Link], notes: str, sides: Sequence[Side]) -> PairRevision:
    if not notes:
        return PairRevision(links)
    mends, joins, terms, _ = json.loads(notes)
    decoded = Notes(
        tuple(map(tuple, joins)),
        tuple((tuple(ours), tuple(theirs)) for ours, theirs in terms),
    )
    ours, theirs = map(_mends, mends, sides)
    return PairRevision(links, decoded, (ours, theirs))


def _mends(stored: Sequence[tuple[int, dict[str, Any]]], side: Side) -> Revisions:
    """A word's form is its text, so the usual spelling moves to its MISC."""
    for index, fields in stored:
        if form := fields.pop("form", None):
            misc = fields.get("misc", side.given.words[index].misc)
            fields["misc"] = f"{USUAL_FORM}={escaped(form)}|{misc}".removesuffix("|_")
    return dict(stored)


def _support(
    segment: AlignedSegment, node: str, stored: Mapping[str, Any], *edges: Sequence[Sequence[Any]]
) -> Support:
    if "mentions" in stored:
        score, compositional, _, rows = json.loads(stored["mentions"])
        options, scored = {"compositional": compositional}, _from_json(rows)
    else:
        score, scored = stored.get("pair_score", stored["score"]), _from_edges(stored["score"], *edges)
        options = codec.present(stored, Occurrence._field_defaults)
    seeks = segment.alignments[language_pair(*scored)].propagates_from if len(scored) == 2 else ""
    mentions = {lang: scored[lang][0] for lang in sorted(scored, key=precedence)}
    return Support(
        Occurrence(mentions, score, tuple(stored["reasons"]), **options),
        {lang: own for lang, (_, own) in scored.items()},
        stored["run"],
        frozenset(scored.keys() - segment.founders - {seeks or next(iter(scored))}),
        seeks,
        node=node,
    )


def _from_json(rows: Sequence[Sequence[Any]]) -> _Scored:
    scored = {}
    for lang, expression, term, score, words, head, form, upos, kind, natural, *frame in rows:
        slots, fillers = (tuple(Slot(*slot) for slot in frame[0]), tuple(frame[1])) if frame else ((), ())
        scored[lang] = (
            Mention(expression, tuple(words), head, term, form, upos, kind, natural, slots, fillers),
            score,
        )
    return scored


def _from_edges(score: float, covered: Sequence[Sequence[Any]], slots: Sequence[Sequence[Any]]) -> _Scored:
    scored = {}
    for lang, head, stored, word in sorted(
        (each for each in covered if each[2]), key=lambda each: each[2]["order"]
    ):
        own_slots = sorted(tuple(slot) for slot in slots if slot[1] == lang)
        mention = Mention(
            words=tuple(sorted(each[1] for each in covered if each[0] == lang)),
            head=head,
            slots=tuple(Slot(*slot[3:]) for slot in own_slots),
            fillers=tuple(slot[2] for slot in own_slots),
            **{"term": word["lemma"], "form": word["form"], "upos": word["upos"]}
            | codec.present(stored, Mention._fields),
        )
        scored[lang] = mention, stored.get("score", score)
    return scored


def decode_texts(sentences: Sequence[Sequence[Any]]) -> dict[str, tuple[Version, list[Sentence]]]:
    """A file is known by its name, and one of trees by its run. Each file of units also has the original."""
    stored = codec.by_language(sentences)
    parts = {lang: [parse_sentence(conllu) for conllu, _ in own] for lang, own in stored.items()}
    versions = {lang: version_of("", lang, own) for lang, own in parts.items()}
    names = {lang: each.place.file or f"{lang} {stored[lang][0][1]}" for lang, each in versions.items()}
    units = sorted((lang for lang, each in versions.items() if each.place.name), key=precedence)
    files = {
        lang: {lineage({*units[: lang in units], *(each for each in names if names[each] == name)}, name)}
        for lang, name in names.items()
    }
    if units[1:]:
        files[units[0]] = set().union(*map(files.__getitem__, units[1:]))
    return {
        lang: (each._replace(files=tuple(sorted(files[lang]))), parts[lang])
        for lang, each in versions.items()
    }
