"""Writes feature structures as XML and JSON. Both have the same shape."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from lexweave.model.trees import NO_HEAD
from lexweave.translate.transfer.concept_matching import ConceptMatcher
from lexweave.translate.transfer.structures import LEFT_OUT, MERGED, FeatureStructure
from lexweave.writing.xml import DECLARATION, element, opening

Record = dict[str, Any]


def as_record(structure: FeatureStructure, lexicons: Mapping[str, ConceptMatcher]) -> Record:
    """A sentence as nested attributes and values. `lexicons` are by target language."""
    sentence = structure.sentence
    clause = any(
        structure.nodes[root].features.get("phr.cat") == "cl" or _has_subject(structure, root)
        for root in structure.children[NO_HEAD]
    )
    top: list[tuple[str, Any]] = [("phr.cat", "sent" if clause else "frag")]
    top += _dependents(structure, [NO_HEAD], lexicons)
    return {
        "id": sentence.sent_id or str(sentence.position + 1),
        "text": sentence.text,
        "structure": _numbered(top),
    }


def _has_subject(structure: FeatureStructure, index: int) -> bool:
    return any(
        structure.nodes[child].word.relation in ("nsubj", "csubj", "cop")
        for child in structure.children[index]
    )


def _phrase(structure: FeatureStructure, index: int, lexicons: Mapping[str, ConceptMatcher]) -> Record:
    node, unit = structure.nodes[index], structure.unit(index)
    merged = [structure.nodes[member] for member in unit if member != index]
    # A verb is cited before its particle or reflexive, wherever they stand.
    cited = [node, *merged] if node.word.upos == "VERB" else [structure.nodes[member] for member in unit]
    head: Record = {name: value for part in merged for name, value in part.relation_features.items()}
    head = {
        "lex": " ".join(part.word.lemma for part in cited),
        "form": " ".join(structure.nodes[member].word.form for member in unit),
        "words": [member + 1 for member in unit],
    } | head
    features = dict(node.features)
    if "word.cat" in features:
        head["word.cat"] = features.pop("word.cat")
    if translations := _translations(structure, index, lexicons):
        head["trglex"] = translations
    return {"head": head} | _numbered(
        [*features.items(), *_dependents(structure, unit, lexicons)], taken=["head"]
    )


def _dependents(
    structure: FeatureStructure, unit: Sequence[int], lexicons: Mapping[str, ConceptMatcher]
) -> list[tuple[str, Record]]:
    found = [child for member in unit for child in structure.children[member] if child not in unit]
    hidden = (LEFT_OUT, MERGED)
    for child in found:
        if structure.nodes[child].function in hidden:
            found.extend(structure.children[child])
    shown = sorted(child for child in found if structure.nodes[child].function not in hidden)
    return [(structure.nodes[child].function, _phrase(structure, child, lexicons)) for child in shown]


def _numbered(pairs: Sequence[tuple[str, Any]], taken: Sequence[str] = ()) -> Record:
    """Sisters of one name become `adv.1`, `adv.2`: an attribute has one value."""
    counts = Counter([*taken, *(name for name, _ in pairs)])
    last = Counter[str]()
    record = {}
    for name, value in pairs:
        unique = name
        while counts[unique] > (unique == name):
            last[name] += 1
            unique = f"{name}.{last[name]}"
        record[unique] = value
    return record


def _translations(
    structure: FeatureStructure, index: int, lexicons: Mapping[str, ConceptMatcher]
) -> list[Record]:
    """By language; then the longest matches and the best supported first."""
    found = []
    for lang, lexicon in lexicons.items():
        matches = [match for member in structure.unit(index) for match in lexicon.matches(structure, member)]
        matches.sort(key=lambda m: (-len(m.words), -len(m.fillers), -m.concept.score * m.concept.count))
        for match in {(match.concept.id, match.words): match for match in matches}.values():
            concept, words = match.concept, [word + 1 for word in match.words]
            about = {
                "concept": concept.id,
                "kind": concept.kind,
                "score": round(concept.score, 3),
                "words": words,
            }
            found += [{"lang": lang, "term": target.term, **about} for target in match.targets]
    return found


def json_chunks(records: Iterable[Record]) -> Iterator[str]:
    """One array, with a sentence on each line."""
    before = "[\n"
    for record in records:
        yield before + json.dumps(record, ensure_ascii=False)
        before = ",\n"
    yield "\n]\n" if before == ",\n" else "[]\n"


def xml_chunks(records: Iterable[Record]) -> Iterator[str]:
    # Held back until there is a record, so that a file that cannot be read leaves no output.
    before = DECLARATION + "<sentences>\n"
    for record in records:
        start = opening("s", {"id": record["id"], "text": record["text"]})
        yield before + "".join(f"  {line}\n" for line in (start, *_elements(record["structure"]), "</s>"))
        before = ""
    yield before + "</sentences>\n"


def _elements(record: Record, indent: str = "  ") -> Iterator[str]:
    for name, value in record.items():
        if name == "trglex":
            for translation in value:
                about = {key: _text(item) for key, item in translation.items() if key != "term"}
                yield indent + element(name, translation["term"], **about)
        elif isinstance(value, dict):
            yield from (f"{indent}<{name}>", *_elements(value, indent + "  "), f"{indent}</{name}>")
        else:
            yield indent + element(name, _text(value))


def _text(value: object) -> str:
    return " ".join(map(str, value)) if isinstance(value, list) else str(value)
