"""The sure pairs of documents, as the units that a corpus is built from."""

import logging
import os
from collections.abc import Iterator, Mapping

from lexweave.errors import InputError
from lexweave.model.origin import Origin
from lexweave.reading.bitext.units import Text, Unit
from lexweave.reading.documents.beads.stems import tokens_of
from lexweave.reading.documents.groups import Group
from lexweave.reading.documents.model import DOUBTFUL, PairingOptions
from lexweave.reading.documents.pairs import document_languages, pair_documents
from lexweave.reading.documents.sentences import joined
from lexweave.reading.problems import counted

_LONGEST_NAME = 5
"""In words. A longer text that its translation repeats was left untranslated."""

logger = logging.getLogger(__name__)


def document_units(sources: Mapping[str, object], options: PairingOptions) -> Iterator[Unit]:
    languages, untranslated, units = document_languages(sources), 0, 0
    for group in pair_documents(sources, options):
        sure = [languages[0], *(lang for lang, score in group.scores.items() if score >= DOUBTFUL)]
        source, *others = (
            joined(group.sentences.get(lang, ()) if lang in sure else ()) for lang in languages
        )
        if source in others and sum(map(str.isalpha, tokens_of(source.written))) > _LONGEST_NAME:
            untranslated += 1
            others = [Text("") if text == source else text for text in others]
        if any(text.written for text in others):
            units += 1
            origins = [_origin(group, lang if lang in sure else sure[0]) for lang in languages]
            # The same heading in another document is another segment, and may be translated otherwise.
            context = os.path.basename(origins[0].file)
            yield Unit((source, *others), origins[0].line, context=context, source=0, origins=tuple(origins))
    if not units:
        raise InputError("the documents have no sure pair of a sentence and its translation")
    if untranslated:
        logger.info("left out %s that the translation only repeats", counted(untranslated, "sentence"))


def _origin(group: Group, lang: str) -> Origin:
    first, last = group.sentences[lang][0], group.sentences[lang][-1]
    several = f"paragraphs {first.paragraph}–{last.paragraph}"
    reference = several if first.paragraph < last.paragraph else f"paragraph {first.paragraph}"
    return Origin(group.documents[lang].name, first.line or first.paragraph, reference=reference)
