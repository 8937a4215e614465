"""Writes WN-LMF 1.3, the Global WordNet Association's XML, with a lexicon for each language."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from lexweave.errors import InputError
from lexweave.reading.glossaries.vocabulary import MADE_ILI, WORDNET_TAGS
from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.meanings import Meaning, Sense, Usage, Word, usages, writers
from lexweave.writing.xml import DECLARATION, element, opening, xml_ids

_SCHEMAS = "https://globalwordnet.github.io/schemas"


def _write(meanings: Sequence[Meaning], output: Destination) -> None:
    if not meanings:
        raise InputError("nothing passes the filters, and a wordnet cannot be empty")
    write_text(output, _resource(meanings))


write_concepts, write_terms = writers(_write)


def _resource(meanings: Sequence[Meaning]) -> Iterator[str]:
    """A wordnet's reader takes every member for a synonym, so forbidden terms are left out."""
    lexicons: dict[str, list[tuple[str, Meaning]]] = defaultdict(list)
    # An XML id cannot open with a digit.
    names = xml_ids([(each.own_id, f"lexweave-{each.id}") for each in meanings])
    ilis = set[str]()
    for name, meaning in zip(names, meanings, strict=True):
        # Only an ILI ties the synsets of two lexicons together, and none may occur twice in one.
        ili = meaning.ili if meaning.ili and meaning.ili not in ilis else MADE_ILI + meaning.id
        ilis.add(ili)
        usable = [sense for sense in meaning.senses if sense.status != "forbidden"]
        for place, lang in enumerate(dict.fromkeys(sense.word.lang for sense in usable)):
            own = meaning._replace(ili=ili, senses=[sense for sense in usable if sense.word.lang == lang])
            translated = f"lexweave-{meaning.id}-{lang}", own._replace(definition="", note="")
            lexicons[lang].append(translated if place else (name, own))
    yield f'{DECLARATION}<!DOCTYPE LexicalResource SYSTEM "{_SCHEMAS}/WN-LMF-1.3.dtd">\n'
    yield f'<LexicalResource xmlns:dc="{_SCHEMAS}/dc/">\n'
    for lang, synsets in lexicons.items():
        yield from _lexicon(lang, synsets)
    yield "</LexicalResource>\n"


def _lexicon(lang: str, synsets: Sequence[tuple[str, Meaning]]) -> Iterator[str]:
    about = {"id": f"lexweave-{lang}", "label": f"lexweave ({lang})", "language": lang, "version": "1"}
    yield f"  {opening('Lexicon', about | {'email': '', 'license': ''})}\n"
    senses = defaultdict(list)
    for name, meaning in synsets:
        for sense in meaning.senses:
            senses[sense.word].append(_sense(sense, meaning, name))
    for word, usage in usages(meaning for _, meaning in synsets).items():
        lines = "".join(f"\n      {line}" for line in (*_forms(word, usage), *senses[word]))
        yield f"    {_element('LexicalEntry', lines + chr(10) + '    ', id=word.id)}\n"
    for name, meaning in synsets:
        about = {"id": name, "ili": meaning.ili, "partOfSpeech": _letter(meaning.senses[0].word)}
        about |= {"members": " ".join(_sense_id(sense, meaning) for sense in meaning.senses)}
        about |= {"dc:identifier": meaning.own_id, "note": meaning.note}
        definition = meaning.definition and element("Definition", meaning.definition)
        yield f"    {_element('Synset', definition, **about)}\n"
    yield "  </Lexicon>\n"


def _forms(word: Word, usage: Usage) -> Iterator[str]:
    """Each reading of a spelling is a tag with its UD features, followed by one with its count."""
    tags = {word.text: [element("Tag", gender, category="Gender") for gender in sorted(usage.genders)]}
    for (text, features), seen in usage.forms.most_common():
        feats = "|".join(map("=".join, features)) or "_"
        reading = element("Tag", feats, category="feats") + element("Tag", str(seen), category="count")
        tags.setdefault(text, []).append(reading)
    yield _element("Lemma", "".join(tags.pop(word.text)), writtenForm=word.text, partOfSpeech=_letter(word))
    yield from (_element("Form", "".join(own), writtenForm=text) for text, own in tags.items())


def _sense(sense: Sense, meaning: Meaning, synset: str) -> str:
    score = "" if sense.score is None else str(sense.score)
    count = element("Count", str(sense.seen)) if sense.seen else ""
    name = _sense_id(sense, meaning)
    return _element("Sense", count, id=name, synset=synset, status=sense.status, confidenceScore=score)


def _sense_id(sense: Sense, meaning: Meaning) -> str:
    return f"{sense.word.id}-{meaning.id}"


def _letter(word: Word) -> str:
    return WORDNET_TAGS.get(word.pos, "u" if word.pos in ("", "X") else "x")


def _element(name: str, markup: str, /, **attributes: str) -> str:
    """Without the attributes that are empty."""
    return f"{opening(name, {key: value for key, value in attributes.items() if value})}{markup}</{name}>"
