import json

import pytest
from toy import clauses, sense
from treebank import conllu

import lexweave


@pytest.fixture
def lexicon(store, write_corpus):
    store.build("c", write_corpus(**clauses(en="bank bank tree", it="riva banca albero")))
    return store


def listed(cli, *command):
    return [json.loads(line) for line in cli(*command, "--json").out.splitlines()]


def test_review_takes_verdicts_skips_undoes_and_survives_a_slip(cli, lexicon):
    queue = [concept["id"] for concept in listed(cli, "review")]
    keys = ["+", "s", "-", "u", "=", "?", "t", "xx", "word", "t", "it", "Fixed", "-", "q"]
    outcome = cli("review", "--who", "terminology", stdin="\n".join(keys))
    given = {each["id"]: (each["verdict"], each["who"]) for each in listed(cli, "verdicts", "list")}
    assert given == {queue[n]: (verdict, "terminology") for n, verdict in ((0, "+"), (2, "="), (3, "-"))}
    assert lexicon.why(queue[3]).terms["it"] == ["Fixed"]
    assert "67% of 3" in outcome.out and '"xx"' in outcome.err


def test_the_queue_starts_with_the_terms_that_matter(cli, store):
    store.build("sample", lexweave.sample())
    first, second, *_ = store.terms()
    leading = [*first.concepts, *second.concepts]
    assert [concept["id"] for concept in listed(cli, "review", "--limit", str(len(leading)))] == leading
    cli("review", stdin="+\nq\n")
    assert store.concept(leading[0]).verdict == "+"


def test_a_rejected_concept_leaves_every_export_until_it_is_cleared(cli, lexicon):
    tree = sense(lexicon, "tree", "en").id
    assert cli("reject", tree).status == 0
    for name in ("tbx", "tbx2", "csv", "graphml"):
        exported = cli("export", name).out
        assert tree not in exported and sense(lexicon, "riva", "it").id in exported
    cli("verdicts", "clear", tree)
    assert tree in cli("export", "csv").out


def test_why_names_the_correction_that_taught_a_phrasal_verb(cli, write_corpus):
    files = write_corpus(
        en=[
            conllu("they//PRON/2/nsubj grow//VERB/0/root up//ADP/2/compound:prt", "a"),
            conllu("we//PRON/2/nsubj give//VERB/0/root in//ADP/2/compound:prt", "b"),
        ],
        fr=[
            conllu("ils//PRON/2/nsubj grandissent/grandir/VERB/0/root", "a"),
            conllu("nous//PRON/2/nsubj cédons/céder/VERB/0/root", "b"),
        ],
    )
    cli("import", "c", *(f"{lang}={path}" for lang, path in files.items()))
    cli("extract", "c", "en", "fr", "--method", "memory")
    assert listed(cli, "lookup", "céder") == []
    cli("link", "c", "a", "en", "fr", "--add", "0-0,1-1,2-1", "--who", "terminology")
    patterns = [(each["source_tags"], each["target_tags"]) for each in listed(cli, "memory")]
    assert (["VERB", "ADP"], ["VERB"]) in patterns
    for method in ("memory", "learned"):
        cli("extract", "c", "en", "fr", "--method", method)
        concept = listed(cli, "lookup", "give in")[0]
        assert concept["terms"] == {"en": ["give in"], "fr": ["céder"]}
        assert "from c a by terminology" in cli("why", concept["id"]).out


def test_a_merge_in_review_does_not_ask_again_for_a_verdict(cli, lexicon):
    river, money = (sense(lexicon, text, "it").id for text in ("riva", "banca"))
    lexicon.review.judge([c.id for c in lexicon.review.queue(limit=100) if c.id != money], "+")
    assert "nothing is left" in cli("review", stdin=f"m\n{river}\n-\n").err
    assert (lexicon.why(money).id, lexicon.why(money).verdict) == (river, "+")
