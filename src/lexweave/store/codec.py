"""How values are written into properties. This is the store's format: change it only with a migration."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from operator import itemgetter
from typing import Any

from lexweave.align.corrections import Correction
from lexweave.align.model import Cell, Link, Proposal
from lexweave.concepts.language_pairs import LanguagePair
from lexweave.concepts.segments import AlignedSegment, Alignment, Choice, Support
from lexweave.extract.notes import Candidate, Notes
from lexweave.extract.term_shapes import Shape
from lexweave.lang.codes import precedence
from lexweave.model.concepts import Mention, Occurrence, Slot
from lexweave.model.trees import Revisions

Properties = dict[str, Any]
EdgeKey = tuple[str, int, int, int]
"""A type, a source word, a target word, and a place among the edges of that type that have an order."""

# A field with a default is stored only where it differs, so a new one needs no migration.
_MENTION_OPTIONS = {
    name: default for name, default in Mention._field_defaults.items() if name not in ("slots", "fillers")
}
_SUPPORT_OPTIONS = {"seeks": "", "is_retained": False}
_FINDER_OPTIONS = ("max_size", "pattern", "replacement", "numbers")
_MEND_COLUMNS = ("mend_words", "mend_fields", "mend_values")
_ALIGNMENT_SETTINGS = Alignment._fields[: Alignment._fields.index("finder")]


def differing(value: object, defaults: Mapping[str, Any]) -> Properties:
    return {name: own for name, default in defaults.items() if (own := getattr(value, name)) != default}


def present(properties: Mapping[str, Any], names: Iterable[str]) -> Properties:
    return {name: properties[name] for name in names if properties.get(name) is not None}


def update(old: Mapping[str, Any], new: Mapping[str, Any]) -> Properties:
    """For `SET +=`, which leaves a user's own properties alone."""
    return {**dict.fromkeys(old), **new}


def encode_occurrence(support: Support) -> Properties:
    occurrence = support.occurrence
    mentions = occurrence.mentions.values()
    return {
        "score": occurrence.score,
        "reasons": list(occurrence.reasons),
        "run": support.run,
        "start": next(iter(mentions)).head,
        "sides": len(mentions),
        "size": sum(len(mention.words) + len(mention.slots) for mention in mentions),
        "lw_family": support.family,
        "lw_succeeds": list(support.succeeds) or None,
        **differing(occurrence, Occurrence._field_defaults),
        **differing(support, _SUPPORT_OPTIONS),
    }


def encode_mention(support: Support, lang: str) -> Properties:
    """It stands on the edge to the head word."""
    mention = support.occurrence.mentions[lang]
    properties = {"kind": mention.kind, "expression": mention.expression, "term": mention.term}
    properties |= {"upos": mention.upos, **differing(mention, _MENTION_OPTIONS)}
    optional = {
        "form": mention.form if mention.form != mention.term else None,
        "score": support.scores[lang] if support.scores[lang] != support.occurrence.score else None,
        "propagated": lang in support.propagated or None,
    }
    return properties | {name: value for name, value in optional.items() if value is not None}


def is_whole(occurrence: Sequence[Any]) -> bool:
    """Whether it has all the edges that it was written with."""
    _, _, properties, _, covered, slots = occurrence
    found = len(covered) + len(slots), sum(len(word) > 2 and "term" in word[2] for word in covered)
    return found == (properties.get("size"), properties.get("sides"))


def decode_support(occurrence: Sequence[Any]) -> Support | None:
    """From `occurrences/_occurrence`. None if it is being written or deleted, or is damaged."""
    if not is_whole(occurrence):
        return None
    node, run, properties, owners, covered, slots = occurrence
    words: dict[str, list[int]] = defaultdict(list)
    heads = {}
    for lang, index, *mention in covered:
        words[lang].append(index)
        if mention:
            heads[lang] = index, mention[0]
    mentions, scores = {}, {}
    for lang in sorted(heads, key=precedence):
        head, stored = heads[lang]
        own_slots = sorted(slot for slot in slots if slot[1] == lang) if slots else ()
        mentions[lang] = Mention(
            stored["expression"],
            tuple(sorted(words[lang])),
            head,
            stored["term"],
            stored.get("form", stored["term"]),
            stored["upos"],
            stored["kind"],
            slots=tuple(Slot(*slot[3:]) for slot in own_slots),
            fillers=tuple(slot[2] for slot in own_slots),
            **present(stored, _MENTION_OPTIONS),
        )
        scores[lang] = stored.get("score", properties["score"])
    options = present(properties, Occurrence._field_defaults)
    owner = owners[0] if owners else {}
    return Support(
        Occurrence(mentions, properties["score"], tuple(properties["reasons"]), **options),
        scores,
        run,
        frozenset(lang for lang, (_, stored) in heads.items() if "propagated" in stored),
        **present(properties, _SUPPORT_OPTIONS),
        node=node,
        concept=owner.get("concept") or "",
        is_vouched_for=bool(owner.get("vouched")),
        choice=Choice(owner["certainty"], owner["reason"]) if "reason" in owner else None,
        succeeds=tuple(properties.get("lw_succeeds", ())),
    )


def encode_edges(segment: AlignedSegment, pair: LanguagePair) -> dict[EdgeKey, Properties]:
    """The links of two languages, what the aligner said by itself, and the corpus's notes."""
    if not (alignment := segment.alignments.get(pair)):
        return {}
    edges: dict[EdgeKey, Properties] = {}

    def add(kind: str, link: Link, **more: Any) -> None:
        facts = {"score": link.score, "sure": link.sure, "reasons": list(link.reasons), "run": alignment.run}
        edges[kind, link.source, link.target, 0] = facts | more

    own = {link[:2]: link for link in alignment.proposal.links}
    holding, notes = set(segment.links(*pair)), alignment.notes
    for link in alignment.links:
        add("ALIGNED" if link in holding else "SUPERSEDED", link, **_revision(own.pop(link[:2], None), link))
    for link in own.values():
        add("SUPERSEDED", link, outvoted=True)
    for link in holding.difference(alignment.links):
        add("ALIGNED", link, corrected=True)
    for link in alignment.proposal.candidates:
        edges["CANDIDATE", link.source, link.target, 0] = {"score": link.score, "reasons": list(link.reasons)}
    for order, (i, j, *extended, reason) in enumerate(notes.joins):
        edges["JOINED", i, j, order] = {"order": order, "extends": extended, "reason": reason}
    for order, (ours, theirs) in enumerate(notes.terms):
        edges["LISTED", ours[0], theirs[0], order] = {
            "order": order,
            "sources": [*ours],
            "targets": [*theirs],
        }
    return edges


def _revision(own: Link | None, link: Link) -> Properties:
    """What it takes to tell the aligner's own link from one that third languages have revised."""
    if own is None or own == link:
        return {} if own else {"own_score": 0.0}
    return {"own_score": own.score, "own_sure": own.sure, "own_reasons": len(own.reasons)}


def encode_alignment(pair: LanguagePair, alignment: Alignment, edges: Iterable[EdgeKey]) -> Properties:
    """The node counts its edges, and the links among them that hold."""
    kinds = [kind for kind, *_ in edges]
    counts = {"languages": pair, "edges": len(kinds), "size": kinds.count("ALIGNED")}
    settings = dict(zip(_ALIGNMENT_SETTINGS, alignment, strict=False))
    if not alignment.adapted_by:
        del settings["adapted_by"]
    if alignment.notes.chosen is not None:
        settings["lw_chosen"] = list(map(_encode_chosen, alignment.notes.chosen))
    return settings | dict(alignment.finder) | counts | encode_mends(alignment.mends)


def _encode_chosen(chosen: Candidate) -> str:
    """Each span's head comes first. It is a cache of the scorer's work, which no query reads."""
    spans = [(shape.head, *sorted(shape.words - {shape.head})) for shape in chosen.shapes]
    indices = (" ".join(map(str, each)) for each in (*spans, *chosen.fillers))
    return ";".join([*indices, str(chosen.score), str(chosen.plausibility), *chosen.grounds])


def _decode_chosen(text: str) -> Candidate:
    fields = text.split(";")
    ours, theirs, our_fillers, their_fillers = (tuple(map(int, each.split())) for each in fields[:4])
    shapes = Shape(frozenset(ours), ours[0]), Shape(frozenset(theirs), theirs[0])
    return Candidate(shapes, tuple(fields[6:]), (our_fillers, their_fillers), *map(float, fields[4:6]))


def encode_mends(mends: Revisions) -> Properties:
    """A property's list has one type, so a head is written as text."""
    rows = sorted((index, name, str(value)) for index, own in mends.items() for name, value in own.items())
    return dict(zip(_MEND_COLUMNS, map(list, zip(*rows, strict=True)), strict=False))


def decode_mends(properties: Mapping[str, Any]) -> Revisions:
    mends: dict[int, Properties] = {}
    for index, name, value in zip(*(properties.get(each, ()) for each in _MEND_COLUMNS), strict=True):
        mends.setdefault(index, {})[name] = int(value) if name == "head" else value
    return mends


def decode_settings(properties: Mapping[str, Any]) -> Alignment:
    return Alignment(**present(properties, _ALIGNMENT_SETTINGS), finder=present(properties, _FINDER_OPTIONS))


def decode_alignment(properties: Mapping[str, Any], edges: Iterable[Sequence[Any]]) -> Alignment:
    """Each edge is its type, its two words and its properties."""
    links, own, candidates, joins, terms = [], [], [], {}, {}
    for kind, i, j, stored in edges:
        if kind == "JOINED":
            joins[stored["order"]] = (i, j, *stored["extends"], stored["reason"])
        elif kind == "LISTED":
            terms[stored["order"]] = tuple(stored["sources"]), tuple(stored["targets"])
        elif kind == "CANDIDATE":
            candidates.append(Link(i, j, stored["score"], False, tuple(stored["reasons"])))
        elif "corrected" not in stored:
            link = Link(i, j, stored["score"], stored["sure"], tuple(stored["reasons"]))
            if "outvoted" not in stored:
                links.append(link)
            if "own_score" not in stored:
                own.append(link)
            elif stored["own_score"]:
                own.append(
                    Link(i, j, stored["own_score"], stored["own_sure"], link.reasons[: stored["own_reasons"]])
                )
    notes = Notes(
        tuple(map(joins.__getitem__, sorted(joins))),
        tuple(map(terms.__getitem__, sorted(terms))),
        tuple(map(_decode_chosen, properties["lw_chosen"])) if "lw_chosen" in properties else None,
    )
    proposal = Proposal(tuple(sorted(own)), tuple(sorted(candidates)))
    return decode_settings(properties)._replace(
        proposal=proposal, links=tuple(sorted(links)), notes=notes, mends=decode_mends(properties)
    )


def encode_cells(cells: Iterable[Sequence[int]]) -> list[int]:
    """As source, target, source, target."""
    return [index for cell in sorted(map(tuple, cells)) for index in cell]


def decode_cells(indices: Sequence[int]) -> list[Cell]:
    return list(zip(indices[::2], indices[1::2], strict=True))


def encode_correction(correction: Correction) -> Properties:
    return {
        "languages": [correction.source, correction.target],
        "source_forms": correction.source_forms,
        "target_forms": correction.target_forms,
        "added": encode_cells(correction.added),
        "removed": encode_cells(correction.removed),
        "settled_source": sorted(correction.settled_source),
        "settled_target": sorted(correction.settled_target),
        "who": correction.who,
        "when": correction.when,
        "run": correction.run,
        "authored": [index for each in correction.authors for index in each[:2]],
        "authors": [each[2] for each in correction.authors],
        "dates": [each[3] for each in correction.authors],
    }


def decode_correction(properties: Mapping[str, Any]) -> tuple[LanguagePair, Correction]:
    source, target = properties["languages"]
    authors = (properties.get(name, ()) for name in ("authors", "dates"))
    signed = zip(decode_cells(properties.get("authored", ())), *authors, strict=True)
    return (source, target), Correction(
        source,
        target,
        tuple(properties["source_forms"]),
        tuple(properties["target_forms"]),
        frozenset(decode_cells(properties["added"])),
        frozenset(decode_cells(properties["removed"])),
        frozenset(properties["settled_source"]),
        frozenset(properties["settled_target"]),
        properties["who"],
        properties["when"],
        properties["run"],
        tuple((i, j, who, when) for (i, j), who, when in signed),
    )


def by_language(rows: Iterable[Sequence[Any]]) -> dict[str, list[Any]]:
    """Each language's values in order, from rows of a sentence's language, part and value."""
    found = defaultdict(list)
    for lang, _, value in sorted(rows, key=itemgetter(0, 1)):
        found[lang].append(value)
    return dict(found)
