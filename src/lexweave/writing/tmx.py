"""TMX 1.4b, with a translation unit for each concept."""

from collections.abc import Iterable, Iterator, Sequence
from importlib.metadata import version

from lexweave.model.concepts import Concept
from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.formats import Selection
from lexweave.writing.xml import DECLARATION, element, opening


def write(chosen: Selection, output: Destination) -> None:
    write_text(output, tmx(chosen.concepts(), chosen.langs))


def tmx(concepts: Iterable[Concept], langs: Sequence[str]) -> Iterator[str]:
    """The first language is the source. Tools expect one segment a language, so synonyms are properties."""
    source = langs[0] if langs else "*all*"
    return memory((_unit(concept, source) for concept in concepts), source, "phrase")


def memory(units: Iterable[Iterable[str]], source: str, segment_type: str) -> Iterator[str]:
    """The file around translation units, each given as its lines."""
    header = {
        "creationtool": "lexweave",
        "creationtoolversion": version("lexweave"),
        "segtype": segment_type,
        "o-tmf": "lexweave",
        "adminlang": "en",
        "srclang": source,
        "datatype": "plaintext",
    }
    yield f'{DECLARATION}<tmx version="1.4">\n  {opening("header", header)}</header>\n  <body>\n'
    for unit in units:
        yield "".join(f"    {line}\n" for line in unit)
    yield "  </body>\n</tmx>\n"


def _unit(concept: Concept, source: str) -> Iterator[str]:
    own_source = {} if source in concept.terms else {"srclang": next(iter(concept.terms))}
    yield opening("tu", {"tuid": concept.id, **own_source})
    facts = {"kind": concept.kind, "score": f"{concept.score:.3f}", "count": concept.count}
    for name, value in (facts | {"verdict": concept.verdict}).items():
        if value is not None:
            yield "  " + element("prop", str(value), type=f"x-{name}")
    for lang, (best, *others) in concept.terms.items():
        synonyms = "".join(element("prop", term, type="x-synonym") for term in others)
        yield f"  {opening('tuv', {'xml:lang': lang})}{synonyms}{element('seg', best)}</tuv>"
    yield "</tu>"
