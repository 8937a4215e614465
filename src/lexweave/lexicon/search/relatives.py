"""A term's synonyms, senses, and broader and narrower terms."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from neo4j import Record

from lexweave.concepts.identity import expression_key
from lexweave.concepts.terms import Term
from lexweave.lang.codes import precedence
from lexweave.lexicon.search.lookup import meant_senses
from lexweave.model.concepts import DEFAULT_MIN_SCORE, Concept
from lexweave.model.relatives import Relation, Relative
from lexweave.model.trees import word_class
from lexweave.store import questions
from lexweave.store.graph import Graph

_Sense = tuple[Concept, Term]
_LONGEST_PIECE = 40


def senses_by_word(graph: Graph, text: str, lang: str | None) -> dict[str, list[_Sense]]:
    """For the key of each expression that `text` may mean, its likely concepts, commonest first."""
    found = defaultdict(list)
    for (concept, shown, _), term in sorted(meant_senses(graph, text, lang), key=lambda each: -each[1].seen):
        is_likely = term.approved or (term in shown and concept.score >= DEFAULT_MIN_SCORE)
        if is_likely and concept.kind != "frame" and concept.verdict != "-":
            found[term.key].append((concept, term))
    return found


def relatives(
    graph: Graph, text: str, lang: str | None, min_score: float, limit: int | None
) -> list[Relative]:
    words = senses_by_word(graph, text, lang)
    tagged = dict.fromkeys((key, term.pos) for key, own in words.items() for _, term in own)
    nouns = {
        key: sense for key, own in words.items() for sense in own[::-1] if word_class(sense[1].pos) == "NOUN"
    }
    rows: dict[Relation, list[Record]] = {
        "synonym": questions.synonyms(graph, tagged, min_score, limit) if words else [],
        "broader": questions.broader(graph, [(key, c.id, _pieces(term)) for key, (c, term) in nouns.items()]),
        "narrower": questions.narrower(graph, list(nouns), limit),
    }
    found = []
    for key, senses in words.items():
        word = senses[0][1]
        found += _senses(senses)[:limit]
        for relation, own in rows.items():
            found += [
                Relative(
                    word.text, word.lang, relation, term, pos, round(score, 3), count, concept, _ordered(by)
                )
                for asked, pos, term, score, count, concept, by in own
                if asked == key
            ][:limit]
    return found


def _senses(senses: Sequence[_Sense]) -> list[Relative]:
    """A language bears a sense out by a term that no commoner sense has."""
    found, said = [], set[tuple[str, str]]()
    for concept, term in senses:
        others = {lang: texts for lang, texts in concept.terms.items() if lang != term.lang}
        if own := {lang: texts[0] for lang, texts in others.items() if (lang, texts[0]) not in said}:
            facts = term.text, term.pos, concept.score, term.seen, concept.id
            found.append(Relative(senses[0][1].text, term.lang, "sense", *facts, own))
        said.update((lang, text) for lang, texts in others.items() for text in texts)
    return found if len(found) > 1 else []


def _pieces(term: Term) -> list[str]:
    """The keys of what may head it: some of its words, or the end of one."""

    def pieces(text: str) -> Iterator[str]:
        ends = [n for n in range(1, len(text) + 1) if " " not in text or text[n : n + 1] in ("", " ")]
        return (text[start:end] for end in ends for start in range(max(0, end - _LONGEST_PIECE), end))

    return sorted({expression_key(term.lang, piece) for piece in pieces(term.expression)} - {term.key})


def _ordered(languages: Sequence[Sequence[str]]) -> dict[str, str]:
    return {each[0]: each[1] for each in sorted(languages, key=lambda each: precedence(each[0]))}
