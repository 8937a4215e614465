"""Reads a wordnet in WN-LMF. A synset is an entry, and synsets with one ILI are one entry."""

import logging
import shutil
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, BinaryIO

from lexweave.errors import InputError
from lexweave.lang.codes import locale_language, matching_language
from lexweave.reading.glossaries.collecting import RawEntry, RawTerm
from lexweave.reading.glossaries.vocabulary import PROPOSAL, WORDNET_TAGS, FieldValue
from lexweave.reading.problems import quoted
from lexweave.reading.xml import root_name

_TAGS = {letter: tag for tag, letter in reversed(WORDNET_TAGS.items())} | {"s": "ADJ"}
_NO_ILI = ("", "in")
"""`in` asks for a new one."""

logger = logging.getLogger(__name__)


def is_wordnet(start: str) -> bool:
    return root_name(start) == "lexicalresource"


def wordnet_entries(stream: BinaryIO, name: str, langs: Sequence[str] = ()) -> Iterator[RawEntry]:
    """An entry has the id and the definition of its first synset in one of `langs`."""
    lexicons = sorted(_lexicons(stream, name), key=lambda each: not matching_language(each[0], langs))
    # A sense may name a synset of another lexicon.
    members = defaultdict(list)
    for lang, lexicon in lexicons:
        for word in lexicon.get("entries", ()):
            for rank, sense in enumerate(word.get("senses", ())):
                members[sense["synset"]].append((lang, word, sense, rank))
    entries: dict[str, list[RawTerm]] = defaultdict(list)
    for synset in (each for _, lexicon in lexicons for each in lexicon.get("synsets", ())):
        ili = "" if synset["ili"] in _NO_ILI else synset["ili"]
        terms = entries[ili or synset["id"]]
        shared = [] if terms else [("ili", ili), *_fields(synset)]
        # `members` names senses, or else their words.
        places = {member: place for place, member in enumerate(synset.get("members", ()))}
        for lang, word, sense, rank in sorted(
            members[synset["id"]], key=lambda m: places.get(m[2]["id"], places.get(m[1]["id"], len(places)))
        ):
            lemma, status = word["lemma"], _meta(sense, "status")
            fields: list[Any] = [*shared, ("pos", _TAGS.get(lemma["partOfSpeech"], ""))]
            fields.append(("status" if status == PROPOSAL else None, status))
            terms.append(RawTerm(lang, lemma["writtenForm"], fields, sense=rank))
    return filter(None, entries.values())


def _fields(synset: Any) -> Iterator[FieldValue]:
    yield "id", _meta(synset, "identifier") or synset["id"]
    yield "note", _meta(synset, "note")
    yield from (("definition", each["text"]) for each in synset.get("definitions", ()))


def _meta(element: Any, name: str) -> str:
    return str((element.get("meta") or {}).get(name, ""))


def _lexicons(stream: BinaryIO, name: str) -> Iterator[tuple[str, Any]]:
    """Each after its language."""
    from wn import lmf

    with TemporaryDirectory() as folder:
        # `wn` reads only from a path, and the stream may have been unpacked.
        with (path := Path(folder, "wordnet.xml")).open("wb") as copy:
            stream.seek(0)
            shutil.copyfileobj(stream, copy)
        try:
            lexicons = lmf.load(path, progress_handler=None)["lexicons"]
        except lmf.LMFError as error:
            raise InputError(f"cannot be read as WN-LMF: {error.__cause__ or error}", name) from None
        except (AssertionError, KeyError, ValueError):
            raise InputError("cannot be read as WN-LMF: an attribute is missing or wrong", name) from None
    for lexicon in lexicons:
        if "extends" in lexicon:
            logger.warning("%s: skipped %s, which only extends a wordnet", name, quoted(lexicon["id"]))
        elif lang := locale_language(lexicon["language"]):
            yield lang, lexicon
        else:
            raise InputError(f"{quoted(lexicon['language'])} is not a language code", name)
