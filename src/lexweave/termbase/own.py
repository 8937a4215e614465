"""The user's own entries: those of imported dictionaries, and those that people have accepted."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from lexweave.align.dictionary_terms import bare_term
from lexweave.concepts.segments import Support
from lexweave.concepts.terms import spelling
from lexweave.lang.codes import matching_language
from lexweave.model.trees import classes_agree
from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm
from lexweave.termbase.entries import entry_id, pos_of
from lexweave.termbase.model import SavedEntry
from lexweave.termbase.statements import REMARKS, USABLE


def identified(dictionary: str, contents: Sequence[GlossaryEntry]) -> Iterator[SavedEntry]:
    """An entry keeps its id through a dictionary's releases, and never gets that of another sense."""

    def key(content: GlossaryEntry, *more: str) -> str:
        lang, terms = next(iter(content.terms.items()))
        return entry_id(lang, terms[0].text, pos_of(content, lang), content.id or dictionary, *more)

    namesakes, copies = Counter(map(key, contents)), Counter[str]()
    for content in contents:
        if namesakes[own := key(content)] > 1:
            texts = (term.text for terms in content.terms.values() for term in terms)
            copies[own := key(content, content.definition, *texts)] += 1
            own = key(content, own, str(copies[own]))
        yield SavedEntry(own, content, "accepted", is_imported=True)


def with_decisions(imported: SavedEntry, decided: SavedEntry | None) -> SavedEntry:
    """A dictionary's entry, with what people have said of it."""
    if decided is None:
        return imported
    terms = {lang: {term.text: term for term in own} for lang, own in imported.content.terms.items()}
    for lang, own in decided.content.terms.items():
        for term in (term for term in own if term.status):
            given = terms.setdefault(lang, {}).get(term.text, term)
            terms[lang][term.text] = given._replace(status=term.status)
    kept = {
        lang: [term for term in own.values() if (lang, term.text) not in decided.rejected]
        for lang, own in terms.items()
    }
    remarks = {name: text for name in REMARKS if (text := getattr(decided.content, name))}
    content = imported.content._replace(terms={lang: own for lang, own in kept.items() if own}, **remarks)
    return imported._replace(
        content=content, verdict=decided.verdict or imported.verdict, rejected=decided.rejected
    )


def with_origin(decided: SavedEntry, imported: GlossaryEntry | None) -> SavedEntry:
    """People's entry, with the ids and remarks of the dictionary's entry that it was made from."""
    if imported is None:
        return decided
    names = ("id", "ili", *REMARKS)
    fields = {name: getattr(decided.content, name) or getattr(imported, name) for name in names}
    return decided._replace(content=decided.content._replace(**fields))


def own_terms(entry: SavedEntry) -> Iterator[tuple[str, GlossaryTerm]]:
    """Those that its author stands for. People's entries also hold translations that nobody has chosen."""
    for place, (lang, terms) in enumerate(entry.content.terms.items() if entry.verdict == "accepted" else ()):
        is_given = entry.is_imported or not place
        yield from ((lang, t) for t in terms if t.status in USABLE or (is_given and t.status is None))


def ways_to_spell(text: str, lang: str) -> set[str]:
    """As a concept may have it: `To right-click` as `right-click` or `right click`."""
    bare = spelling(bare_term(text, lang))
    return {spelling(text), bare, bare.replace("-", " "), bare.replace(" ", "-")}


def own_spellings(entry: SavedEntry) -> set[str]:
    return {each for lang, term in own_terms(entry) for each in ways_to_spell(term.text, lang)}


class OwnTerms:
    """Finds entries by their terms."""

    def __init__(self, entries: Iterable[SavedEntry]) -> None:
        self._by_spelling: dict[str, list[tuple[str, SavedEntry, GlossaryTerm]]] = defaultdict(list)
        for entry in entries:
            for lang, term in own_terms(entry):
                for each in ways_to_spell(term.text, lang):
                    self._by_spelling[each].append((lang, entry, term))

    def spelled(self, lang: str, spellings: Iterable[str], pos: str) -> list[tuple[SavedEntry, GlossaryTerm]]:
        return [
            (entry, term)
            for each in sorted(spellings)
            for own, entry, term in self._by_spelling.get(each, ())
            if classes_agree(term.pos, pos) and matching_language(own, [lang])
        ]


def sought_spellings(seeker: Support) -> set[str]:
    mention = seeker.occurrence.mentions[seeker.seeks]
    return set(map(spelling, (mention.expression, mention.term, mention.form)))


def founding(supports: Sequence[Support], entries: Iterable[SavedEntry]) -> list[Support]:
    """A propagated term makes no concept, unless an entry lists what it translates. Takes whole families."""
    own, spellings = OwnTerms(entries), defaultdict[str, set[str]](set)
    for support in (each for each in supports if each.seeks):
        spellings[support.family] |= sought_spellings(support)

    def is_listed(seeker: Support) -> bool:
        mention = seeker.occurrence.mentions[seeker.seeks]
        return mention.kind != "frame" and bool(
            own.spelled(seeker.seeks, spellings[seeker.family], mention.upos)
        )

    return [s._replace(propagated=frozenset()) if s.seeks and is_listed(s) else s for s in supports]
