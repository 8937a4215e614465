"""Writes the store's concepts as a GF grammar, and translates with it."""

import logging
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from lexweave.caches import cache_folder
from lexweave.concepts.filter import ConceptFilter
from lexweave.errors import InputError, NotFoundError, advise, choices
from lexweave.lexicon.exports.selection import StoreSelection
from lexweave.lexicon.search.listing import list_entries
from lexweave.model.concepts import DEFAULT_MIN_SCORE, Entry
from lexweave.progress import progress
from lexweave.store.graph import Graph
from lexweave.store.translation import word_forms
from lexweave.translate.gf.compiler import irregular_verbs
from lexweave.translate.gf.engine import GfLine, GfTranslator, require_engine
from lexweave.translate.gf.language_file import GfLanguage, load_language
from lexweave.translate.gf.lexicon import GfLexicon, build_lexicon
from lexweave.translate.gf.modules import SKIPPED_FILE, grammar_files
from lexweave.translate.gf.morphodict import MorphoDict, read_dictionary
from lexweave.translate.gf.morphology import Morphology
from lexweave.translate.gf.usage import Attestation, Usage
from lexweave.translate.terminology import Terminology
from lexweave.writing.atomic import write_text

logger = logging.getLogger(__name__)

# A doubtful word is better than no parse, and ranks last. A doubtful phrase would displace sure words.
_LEAST_WORD_SCORE = 0.2


def export_gf(
    graph: Graph, folder: str | Path, where: ConceptFilter, dictionaries: Sequence[str | Path] = ()
) -> GfLexicon:
    """Writes the grammar of the concepts that pass the filter. Other files in the folder are left alone."""
    folder = Path(folder).expanduser()
    if folder.exists() and not folder.is_dir():
        raise InputError("this is a file; a grammar needs a folder", folder)
    langs = StoreSelection(graph, where).langs
    if len(langs) < 2:
        raise NotFoundError(
            f"the store has no aligned languages; run {advise('lexweave build', 'store.build')} first"
        )
    languages = {lang: load_language(lang) for lang in langs}
    morphologies = _morphologies(graph, languages, _dictionaries(dictionaries, languages))
    for lang, morphology in morphologies.items():
        if not morphology.irregular_verbs:
            logger.warning(
                "`gf` or its module Irreg%s is not installed, so irregular verbs in %s have only the forms "
                "that the store has seen",
                morphology.language.code,
                lang,
            )
    with progress("writing the grammar", None):
        lexicon = build_lexicon(list_entries(graph, replace(where, langs=langs)), morphologies)
    for name, text in grammar_files(lexicon, languages).items():
        write_text(folder / name, [text])
    _report(lexicon, folder)
    return lexicon


def translate_with_gf(
    graph: Graph, lines: Iterable[str], source: str, target: str, terminology: Terminology | None
) -> Iterator[GfLine]:
    languages = {lang: load_language(lang) for lang in (source, target)}
    require_engine()
    with progress("compiling the grammar", None):
        entries = (
            entry
            for entry in list_entries(
                graph, ConceptFilter(langs=[source, target], min_score=_LEAST_WORD_SCORE)
            )
            if _is_for_one_word(entry, source)
            or entry.concept.score >= DEFAULT_MIN_SCORE
            or entry.concept.verdict
        )
        allowed = terminology.lexicon(entries) if terminology else entries
        lexicon = build_lexicon(allowed, _morphologies(graph, languages, {}, terminology))
        if not lexicon.functions:
            raise NotFoundError(
                f"nothing in the store leads from {source} to {target}: build a corpus with both"
            )
        translator = GfTranslator(lexicon, languages, cache_folder() / "gf", terminology)
    return map(translator.translate, lines)


def _is_for_one_word(entry: Entry, source: str) -> bool:
    """Such a concept displaces no others, even if its translation is a phrase."""
    mentions = (each.mention for each in entry.exemplars.get(source, ()))
    return entry.concept.kind == "word" or all(len(each.words) == 1 and not each.slots for each in mentions)


def _morphologies(
    graph: Graph,
    languages: Mapping[str, GfLanguage],
    dictionaries: Mapping[str, MorphoDict],
    terminology: Terminology | None = None,
) -> dict[str, Morphology]:
    found = {}
    for lang, language in languages.items():
        seen = [Attestation(*row) for row in word_forms(graph, lang)]
        seen += (
            Attestation(w.lemma, w.form, w.upos, w.feats)
            for w in (terminology.nouns(lang) if terminology else ())
        )
        found[lang] = Morphology(
            language, Usage(seen), irregular_verbs(language.code), dictionaries.get(language.code)
        )
    return found


def _dictionaries(paths: Sequence[str | Path], languages: Mapping[str, GfLanguage]) -> dict[str, MorphoDict]:
    """By the library's language code. Where two have a word, the first one named holds."""
    codes = [language.code for language in languages.values()]
    found: dict[str, MorphoDict] = {}
    for path in reversed(paths):
        dictionary = read_dictionary(Path(path))
        if dictionary.code not in codes:
            raise InputError(f"a dictionary of {dictionary.code}, but the grammar has {choices(codes)}", path)
        later = found.get(dictionary.code, dictionary)
        found[dictionary.code] = replace(dictionary, entries={**later.entries, **dictionary.entries})
    return found


def _report(lexicon: GfLexicon, folder: Path) -> None:
    held = Counter({function.concept.id: function.concept.kind for function in lexicon.functions}.values())
    offered = held + Counter(skipped.concept.kind for skipped in lexicon.skipped)
    if not offered:
        logger.warning("no concept passes the filters, so the grammar has only its clauses")
        return
    counts = ", ".join(f"{held[kind]} of {offered[kind]} {kind}s" for kind in sorted(offered, reverse=True))
    logger.info("%s holds %s", folder, counts)
    if lexicon.skipped:
        logger.info("%s lists the others, with the reasons", folder / SKIPPED_FILE)
