"""Merges a glossary into people's own entries."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from lexweave.model.trees import classes_agree
from lexweave.reading.glossaries.model import GlossaryEntry
from lexweave.termbase.entries import free_id, pos_of
from lexweave.termbase.model import SavedEntry
from lexweave.termbase.spelling import term_key
from lexweave.termbase.statements import REMARKS, USABLE, Edit, statuses_of


@dataclass(frozen=True)
class GlossaryConflict:
    """Something in a glossary that goes against what people have decided."""

    entry: str
    """The id of the termbase's entry."""
    term: str
    """The glossary's source term."""
    about: str
    """`verdict`, `definition`, `note`, a language and a term as in `fr dossier`, or `preferred fr`."""
    ours: str
    theirs: str


class Adopted(int):
    """The number of a glossary's entries that the termbase now has, in whole or in part."""

    conflicts: Sequence[GlossaryConflict] = ()

    def having(self, conflicts: Sequence[GlossaryConflict]) -> Self:
        self.conflicts = conflicts
        return self


def _keys(content: GlossaryEntry) -> list[tuple[str, str]]:
    return [(lang, term_key(term.text)) for lang, own in content.terms.items() for term in own]


def destinations(entries: Sequence[SavedEntry], saved: Sequence[SavedEntry]) -> Iterator[str]:
    """For each of a glossary's entries, the id of the one that it joins or founds.

    It joins an entry that has its terms in two languages, or else one with its source term that no other has
    joined. So a glossary's senses of a word stay apart. One with an id of its own, or in one language, founds
    an entry with the id that it has in its dictionary, so that the two stay one.
    """
    glossary = [each.content for each in entries]
    index: dict[tuple[str, str], list[SavedEntry]] = defaultdict(list)
    for entry in saved:
        for key in {*_keys(entry.content), *((lang, term_key(text)) for lang, text in entry.rejected)}:
            index[key].append(entry)
    matches = []
    for content in glossary:
        shared: dict[str, list[str]] = defaultdict(list)
        for lang, text in _keys(content):
            for entry in index.get((lang, text), ()):
                if classes_agree(pos_of(content, lang), pos_of(entry.content, lang)):
                    shared[entry.id].append(lang)
        ranked = sorted(shared.items(), key=lambda item: (-len(set(item[1])), -len(item[1])))
        matches.append([(key, set(langs)) for key, langs in ranked])
    joined = {key for found in matches for key, langs in found[:1] if len(langs) > 1}
    rejected, taken = {each.id for each in saved if each.verdict == "rejected"}, {each.id for each in saved}
    for (own, content, *_), found in zip(entries, matches, strict=True):
        is_lone = len(content.terms) == 1
        source, terms = next(iter(content.terms.items()))
        fitting = (
            key
            for key, langs in found
            if len(langs) > 1 or (source in langs and (key in rejected or not (is_lone or key in joined)))
        )
        others = [text for _, text in _keys(content)]
        fresh = free_id(taken, source, terms[0].text, pos_of(content, source), *others)
        chosen = own if own in taken else next(fitting, own if content.id or is_lone else fresh)
        joined.add(chosen)
        taken.add(chosen)
        yield chosen


def merged(
    theirs: GlossaryEntry, ours: SavedEntry, *, vouches: bool, overwrite: bool
) -> tuple[Edit | None, list[GlossaryConflict]]:
    """A glossary that `vouches` approves all that it lists. There is no edit if the entry stays rejected."""
    name, conflicts = next(iter(theirs.terms.values()))[0].text, []

    def takes(about: str, own: str | None, given: str) -> bool:
        if own and own != given:
            conflicts.append(GlossaryConflict(ours.id, name, about, own, given))
        return not own or overwrite

    fields: dict[str, str | None] = {}
    if vouches or any(term.status in USABLE for own in theirs.terms.values() for term in own):
        if takes("verdict", ours.verdict, "accepted"):
            fields["verdict"] = "accepted"
        elif conflicts:
            return None, conflicts
    for remark in REMARKS:
        if (text := getattr(theirs, remark)) and takes(remark, getattr(ours.content, remark), text):
            fields[remark] = text
    held: dict[tuple[str, str], str | None] = {
        **statuses_of(ours),
        **dict.fromkeys(ours.rejected, "rejected"),
    }
    marks: dict[tuple[str, str], str | None] = {}
    for lang, terms in theirs.terms.items():
        listed = {term.text for term in terms}
        spelled = {text.lower(): text for own, text in held if own == lang and text not in listed}
        best = [text for (own, text), status in held.items() if own == lang and status == "preferred"]
        has_best = bool(best)
        for term in terms:
            key = lang, term.text if (lang, term.text) in held else spelled.get(term.text.lower(), term.text)
            own, given = held.get(key), term.status
            if given is None and vouches and own not in USABLE:
                given = "admitted" if has_best else "preferred"
            if given is None:
                marks |= {} if key in held else {key: "unmarked"}
            elif takes(" ".join(key), own, given) and (
                given != "preferred" or own or takes(f"preferred {lang}", ", ".join(best), key[1])
            ):
                marks[key] = given
                has_best |= given == "preferred"
    return Edit(marks, fields), conflicts
