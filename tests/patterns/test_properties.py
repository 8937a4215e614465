"""Random replacements on random trees. Seeded; LEXWEAVE_FUZZ_SEEDS=100-5000 runs longer."""

from random import Random

import generated
import pytest

from lexweave.errors import InputError
from lexweave.patterns.matching import holds, matches
from lexweave.patterns.narrowing import root_needs
from lexweave.patterns.parser import parse_pattern, parse_replacement
from lexweave.patterns.replacing import rewrite
from lexweave.patterns.tree import subtrees
from lexweave.reading.conllu.sentences import parse_sentence

PATTERNS = [
    *("TRUE", "PROJECTIVE", "FORM {form}", "LEMMA {lemma}", "POS {upos}", "DEPREL_ {deprel}"),
    *("DEPTH_OVER {n}", "LENGTH_UNDER {n}", "FEATS_ Case=Nom", 'MISC "SpaceAfter" "No"'),
    *("NOT ({p})", "AND [{p}, {p}]", "OR [{p}, {p}]", "TREE_ ({p}) [{p}]", "TREE ({p}) [{p}, {p}]"),
    *("SEQUENCE [{p}, {p}]", "SEQUENCE_ [{p}, {p}]"),
]
REPLACEMENTS = [
    *("REPLACE_FORM {form} {form}", "REPLACE_DEPREL {deprel} {deprel}", "PRUNE ({p}) {n}", "FLATTEN ({p})"),
    *("FILTER_SUBTREES ({p}) ({p})", "RETARGET ({p}) ({p}) ({p})", "IF ({p}) ({r})", "UNDER ({p}) ({r})"),
    *("OVER ({p}) ({r})", "CHANGES [{r}, {r}]", "COMPOSE [{r}, {r}]"),
]


class Terms:
    """Fills a template's fields at random, with strings from a sentence."""

    def __init__(self, random):
        self.random, self.budget = random, 6
        self.sentence = parse_sentence(generated.sentence(random, "s"))

    def __getitem__(self, field):
        if field == "n":
            return self.random.randrange(3)
        if field in "pr":
            self.budget -= 1
            templates = PATTERNS if field == "p" else REPLACEMENTS
            return self.random.choice(templates if self.budget > 0 else templates[:4]).format_map(self)
        value = getattr(self.random.choice(self.sentence.words), field)
        return '"' + "".join(f"\\{ord(character)}\\&" for character in value) + '"'


@pytest.mark.parametrize("seed", generated.SEEDS)
def test_negation_is_exact_and_the_stores_narrowing_loses_no_match(seed):
    random, found = Random(seed), 0
    for _ in range(60):
        terms = Terms(random)
        text = terms["p"]
        pattern, negated = parse_pattern(text), parse_pattern(f"NOT ({text})")
        for tree in subtrees(terms.sentence):
            assert holds(negated, tree) is not holds(pattern, tree)
            if matches(pattern, tree):
                found += 1
                values = tree.word.form, tree.word.lemma, tree.word.upos, tree.word.relation
                for value, allowed in zip(values, root_needs(pattern), strict=True):
                    assert allowed is None or value in allowed
    assert found


@pytest.mark.parametrize("seed", generated.SEEDS)
def test_a_replacement_neither_doubles_nor_invents_a_word(seed):
    random, changed = Random(seed), 0
    for _ in range(60):
        terms = Terms(random)
        replacement = parse_replacement(terms["r"])
        for tree in subtrees(terms.sentence):
            result = rewrite(replacement, tree)
            assert result.index == tree.index
            assert sorted(set(result.indices) & set(tree.indices)) == list(result.indices)
            changed += result != tree
    assert changed


@pytest.mark.parametrize("seed", generated.SEEDS)
def test_a_damaged_replacement_runs_or_is_refused_with_its_place(seed):
    random, refused = Random(seed), 0
    for _ in range(60):
        terms = Terms(random)
        text = generated.damaged(random, terms["r"].encode()).decode(errors="surrogateescape")
        try:
            replacement = parse_replacement(text, "f")
        except InputError as error:
            assert (error.path, error.cause[:7]) == ("f", "column ") and error.line
            refused += 1
        else:
            assert rewrite(replacement, subtrees(terms.sentence)[0]).indices
    assert refused
