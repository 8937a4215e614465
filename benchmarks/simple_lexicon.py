"""The peer for `labels.py`: each English n-gram's commonest translation, by eflomal's links."""

import re
from collections import Counter, defaultdict
from pathlib import Path

import polib
import simplemma
from alignment_peers import eflomal_links
from icu4py.breakers import WordBreaker

from lexweave.lang.word_lists import word_list_code

_LONGEST = 4


def _words(text: str, lang: str) -> list[str]:
    return [word for word in WordBreaker(re.sub(r"%\S+|_", "", text), lang) if word[0].isalnum()] or ["_"]


def _lemmas(words: list[str], lang: str) -> list[str]:
    code = word_list_code(lang)
    return [(simplemma.lemmatize(word, code) if code else word).lower() for word in words]


def simple_lexicon(catalogue: Path, lang: str) -> dict[str, str]:
    """One word is shown by its lemma, and several as they are written."""
    units = polib.pofile(str(catalogue)).translated_entries()
    ours = [_lemmas(_words(unit.msgid, "en"), "en") for unit in units]
    forms = [_words(unit.msgstr, lang) for unit in units]
    theirs = [_lemmas(words, lang) for words in forms]
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for source, target, words, links in zip(
        ours, theirs, forms, eflomal_links(ours, theirs)["grown"], strict=True
    ):
        for start in range(len(source)):
            for stop in range(start + 1, min(start + _LONGEST, len(source)) + 1):
                if linked := [j for i, j in links.links if start <= i < stop]:
                    first, last = min(linked), max(linked)
                    term = target[first] if first == last else " ".join(words[first : last + 1]).lower()
                    seen[" ".join(source[start:stop])][term] += 1
    return {term: counts.most_common(1)[0][0] for term, counts in seen.items()}
