"""Lists a store's first synonyms and colexifications to be judged, or measures what the questions cost.

    python benchmarks/questions.py STORE synonyms en
    python benchmarks/questions.py STORE colexifications en-de de-en es-en
    python benchmarks/questions.py STORE costs en-it
    python benchmarks/questions.py STORE widen 30

`scale.py --keep` leaves stores of several sizes. `widen` spoils a store for other uses: it adds copies of all
concepts, spelled backwards and with no evidence, which makes a large lexicon much sooner than a build does.
"""

import argparse
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice, zip_longest
from statistics import median
from time import perf_counter

from query_costs import profiled
from stopwatch import seconds

import lexweave

_JUDGED = 100
_COMMONEST = 3000
_WORDS = 20
_ROUNDS = 5
_COPY = """
MATCH (concept:Concept) WHERE concept.lw_key = concept.id AND NOT concept.id CONTAINS '~'
WITH collect(concept) AS concepts UNWIND concepts AS concept
CREATE (copy:Concept)
SET copy = concept{.*, id: concept.id + $mark, lw_key: concept.id + $mark, lw_spellings: [concept.id + $mark]}
WITH concept, copy MATCH (concept)-[term:EXPRESSED_AS]->(e)
MERGE (other:Expression {lw_key: e.lang + ':' + reverse(e.lemma) + $mark})
ON CREATE SET other.lang = e.lang, other.lemma = reverse(e.lemma) + $mark
CREATE (copy)-[own:EXPRESSED_AS]->(other) SET own = properties(term)
"""


def commonest_words(store: lexweave.Store, lang: str) -> Iterator[str]:
    concepts = store.concepts(lang=lang, kind="word", limit=_COMMONEST)
    return iter(
        dict.fromkeys(c.terms[lang][0] for c in concepts if c.pos[lang] in ("NOUN", "VERB", "ADJ", "ADV"))
    )


def synonyms(store: lexweave.Store, lang: str) -> Iterator[str]:
    """Those of the commonest words first, each pair once."""
    listed = set()
    for word in commonest_words(store, lang):
        for each in store.relatives(word, lang, limit=10):
            if each.relation == "synonym" and (pair := frozenset([each.of, each.term])) not in listed:
                listed.add(pair)
                yield f"{lang} {each.of} = {each.term}"


def colexifications(store: lexweave.Store, pair: str) -> Iterator[str]:
    found = store.colexifications(*pair.split("-"), limit=_JUDGED)
    return iter([f"{pair} {each.term}: {' | '.join(each.meanings)}" for each in found])


def costs(store: lexweave.Store, folder: str, pair: str) -> None:
    """Of the commonest words, which cost most, with as many rows as the commands show."""
    lang, other = pair.split("-")
    words = list(islice(commonest_words(store, lang), _WORDS))
    questions: dict[tuple[str, ...], list[Callable[[], object]]] = {
        ("lookup", words[0], "--lang", lang): [partial(store.lookup, w, lang, limit=11) for w in words],
        ("related", words[0], "--lang", lang): [partial(store.relatives, w, lang, limit=10) for w in words],
        ("colexifications", lang, other): [lambda: list(store.colexifications(lang, other, limit=30))],
    }
    for command, calls in questions.items():
        with profiled() as hits:
            for call in calls:
                call()
        within = median(_timed(call) for _ in range(_ROUNDS) for call in calls)
        lookup = next(iter(questions))
        ratio = median(
            seconds("lexweave", *command, "--store", folder) / seconds("lexweave", *lookup, "--store", folder)
            for _ in range(_ROUNDS if command != lookup else 1)
        )
        by_query = {name: count // len(calls) for name, count in hits.most_common(3)}
        print(
            f"{command[0]}: {hits.total() // len(calls):,} hits {by_query}, {1000 * within:.0f} ms in Python"
        )
        print(f"  as a command, {ratio:.2f} of a lookup")


def _timed(call: Callable[[], object]) -> float:
    start = perf_counter()
    call()
    return perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("store")
    parser.add_argument("question", choices=["synonyms", "colexifications", "costs", "widen"])
    parser.add_argument(
        "langs", nargs="+", help="Several take turns in the list. For widen, the number of copies."
    )
    arguments = parser.parse_args()
    with lexweave.Store(arguments.store) as store:
        if arguments.question == "costs":
            costs(store, arguments.store, arguments.langs[0])
            return
        if arguments.question == "widen":
            for number in range(int(arguments.langs[0])):
                store.cypher(_COPY, {"mark": f"~{number}"}, write=True)
            return
        ask = synonyms if arguments.question == "synonyms" else colexifications
        turns = zip_longest(*(ask(store, each) for each in arguments.langs))
        print(*islice(filter(None, chain.from_iterable(turns)), _JUDGED), sep="\n")


if __name__ == "__main__":
    main()
