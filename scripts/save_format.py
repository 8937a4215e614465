"""Saves a small store as text in tests/store/formats/, for every later release to open.

Run it once for each new format version. It refuses to overwrite the file of a released one.
"""

import json
import runpy
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import lexweave
from lexweave.server.private import PrivateServer

ROOT = Path(__file__).resolve().parent.parent
_SENTENCES = (1, 3, 4, 8, 25, 42)


def fill(store: lexweave.Store, folder: Path) -> None:
    """Something of every kind that a store can hold."""
    files = {lang: folder / f"{lang}.conllu" for lang in ("en", "it", "sv")}
    for lang, path in files.items():
        sentences = (ROOT / "data" / f"{lang}.conllu").read_text(encoding="utf-8").split("\n\n")
        path.write_text("".join(sentences[n - 1] + "\n\n" for n in _SENTENCES), encoding="utf-8")
    (folder / "terms.csv").write_text(
        "en,it\nriver,fiume\nwater level,livello dell'acqua\n", encoding="utf-8"
    )
    (folder / "seeds").write_text("1-1\n" * len(_SENTENCES), encoding="utf-8")
    with chdir(folder):
        store.import_dictionary("terms.csv", "terms")
    store.build("flood", {"en": files["en"], "it": files["it"]})
    store.import_corpus("flood", {"sv": files["sv"]})
    store.import_links("flood", "en", "sv", folder / "seeds")
    store.propagate("flood", "en", "sv")
    review, who = store.review, "tester"
    review.confirm("flood", "flood-25", "en", "it", who=who)
    review.link("flood", "flood-42", "en", "it", remove=[(0, 0)], who=who)
    riva, banca, level = (store.lookup(term, "it")[0].id for term in ("riva", "banca", "livello"))
    review.judge(riva, "+", who=who)
    review.judge(banca, "-", who=who)
    review.fix_term(riva, "it", "Riva")
    review.merge(store.lookup("water", "en")[0].id, level, who=who)
    store.termbase.add({"en": "weir", "it": "briglia"}, pos="NOUN", definition="A low dam.", who=who)


def main() -> None:
    version = len(list((ROOT / "cypher" / "migrations").glob("*.cypher")))
    target = ROOT / "tests" / "store" / "formats" / f"{version}.jsonl"
    if target.exists():
        sys.exit(f"{target} exists; a new format needs a new migration")
    with TemporaryDirectory() as name:
        folder = Path(name)
        try:
            with lexweave.open(folder / "store") as store:
                fill(store, folder)
                saved = runpy.run_path(str(ROOT / "tests" / "saved_stores.py"))["Saved"].of(store)
        finally:
            PrivateServer(folder / "store").stop()
    lines = (json.dumps(row, ensure_ascii=False, sort_keys=True) + "\n" for row in saved.nodes + saved.edges)
    target.write_text("".join(lines), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
