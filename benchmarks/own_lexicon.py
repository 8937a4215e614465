"""Measures a list of English labels that is propagated, beside a `build` of the same catalogue.

    python benchmarks/own_lexicon.py DATA/translations/labels/gtk de fi tr [--no-parser] [--misses]

The list has the labels alone, with no part of speech. A label is right as in `labels.py`.
"""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

from labels import Shown, levelled, outcomes, read_labels, report, shown_terms
from propagation import empty, temporary_store

from lexweave import Store


def compare(store: Store, folder: Path, lang: str, *, has_parser: bool, misses: bool) -> None:
    labels, files = read_labels(folder, lang), {f"en,{lang}": folder / f"{lang}.po"}
    parsers = {} if has_parser else {"en": "none", lang: "none"}
    empty(store)
    store.build("labels", files, parsers=parsers)
    report(f"build {lang}", outcomes(labels, shown_terms(store.concepts(), lang), lang), misses=misses)
    empty(store)
    with TemporaryDirectory() as scratch:
        (listed := Path(scratch, "list.txt")).write_text("\n".join(["en", *labels]), encoding="utf-8")
        store.import_dictionary(listed, "list")
    store.import_corpus("labels", files, parsers=parsers)
    store.propagate("labels", "en", lang)
    proposed = {
        levelled(entry.terms["en"][0], "en"): Shown(entry.terms[lang][0], entry.score)
        for entry in store.terms(dictionary="list", langs=["en", lang])
        if entry.proposed
    }
    report(f"propagate {lang}", outcomes(labels, proposed, lang), misses=misses)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("langs", nargs="+")
    parser.add_argument("--no-parser", action="store_true", help="Parse neither language.")
    parser.add_argument("--misses", action="store_true", help="List the labels that are not right.")
    given = parser.parse_args()
    with temporary_store() as opened:
        for code in given.langs:
            compare(opened, given.folder, code, has_parser=not given.no_parser, misses=given.misses)
