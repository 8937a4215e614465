"""Exports and compiles three grammars, and translates the paper's test sentences with the first.

    python benchmarks/gf.py SHARED [--only dmi cse pud] [--show]

SHARED holds corpora/course-plans and corpora/pud. Needs `gf`, its library, and `lexweave[gf]`.
Each grammar is made from its corpus alone.
"""

import argparse
import os
import tempfile
from collections import Counter
from pathlib import Path

import lexweave
from lexweave.concepts.filter import ConceptFilter
from lexweave.lexicon.exports.grammar import export_gf
from lexweave.lexicon.exports.translating import translate
from lexweave.lexicon.store import graph_of
from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.server.private import PrivateServer
from lexweave.store.corpora import corpora
from lexweave.translate.gf.compiler import compile_grammar
from lexweave.translate.gf.engine import require_engine
from lexweave.translate.gf.language_file import load_language
from lexweave.translate.gf.modules import ABSTRACT, PROBABILITIES_FILE, concrete_name
from lexweave.translate.metrics import measure

CORPORA = {
    "dmi": ("course-plans/DMI_{}.conllu", ("en", "it")),
    "cse": ("course-plans/CSE_{}.conllu", ("en", "sv")),
    "pud": ("pud/{}.conllu", ("en", "it", "sv")),
}


def report_grammar(graph, langs, folder):
    import pgf

    lexicon = export_gf(graph, folder, ConceptFilter(langs=langs, min_score=DEFAULT_MIN_SCORE))
    started = os.times().children_user
    compile_grammar(folder, [concrete_name(load_language(lang)) for lang in langs], PROBABILITIES_FILE)
    print(f"  compiled in {os.times().children_user - started:.0f} s of CPU")

    compiled = set(pgf.readPGF(str(folder / f"{ABSTRACT}.pgf")).functions)
    offered = {item.concept.id: item.concept.kind for item in (*lexicon.functions, *lexicon.skipped)}
    held = Counter({f.concept.id: f.concept.kind for f in lexicon.functions if f.name in compiled}.values())
    for kind, total in Counter(offered.values()).most_common():
        print(f"  {kind + 's':<8}{held[kind]:>6} of {total:<6}{held[kind] / total:6.1%}")


def report_translation(graph, folder, show):
    translations = list(translate(graph, folder / "DMI_test_en.txt", "en", "it", engine="gf"))
    references = (folder / "DMI_test_it.txt").read_text(encoding="utf-8").splitlines()
    bleu, chrf = measure([translation.text for translation in translations], references, "it")
    parsed = sum(not translation.problem for translation in translations)
    print(f"  {parsed} of {len(translations)} lines parsed; BLEU {bleu.value:.1f}, chrF {chrf.value:.1f}")
    for translation, reference in zip(translations, references, strict=True) if show else ():
        print(f"\n    {translation.source}\n    {translation.text or translation.problem}\n    {reference}")


def run(store, name, shared, scratch, show):
    pattern, langs = CORPORA[name]
    print(f"{name}: {', '.join(langs)}")
    store.build(name, {lang: shared / "corpora" / pattern.format(lang) for lang in langs})
    try:
        report_grammar(graph_of(store), langs, scratch / name)
        if name == "dmi":
            report_translation(graph_of(store), shared / "corpora" / "course-plans", show)
    finally:
        store.remove(name)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("shared", type=Path)
    parser.add_argument("--only", nargs="+", choices=CORPORA, default=list(CORPORA))
    parser.add_argument("--show", action="store_true", help="print each sentence, its output and reference")
    parser.add_argument("--store", type=Path, help="an empty store to use, in place of a temporary one")
    args = parser.parse_args()
    require_engine()
    with tempfile.TemporaryDirectory() as scratch:
        temporary = Path(scratch, "store")
        try:
            with lexweave.open(args.store or temporary) as store:
                if corpora(graph_of(store)):
                    parser.error(f"the store {args.store} is not empty")
                for name in args.only:
                    run(store, name, args.shared, Path(scratch), args.show)
        finally:
            if not args.store:
                PrivateServer(temporary).stop()


if __name__ == "__main__":
    main()
