"""Describes a set of words as a mention: its identity, its citation form and its form in the text."""

from collections.abc import Collection, Sequence
from functools import lru_cache

from lexweave.concepts.extraction.orthography import lemma_of, recased, spaced, written
from lexweave.concepts.extraction.sentence_syntax import NOUNS, Syntax
from lexweave.concepts.model import Kind, Mention
from lexweave.trees.model import fold

# Keys are folded, so that no lemma can be taken for this.
REFLEXIVE_KEY = "SELF"
_NOT_OF_VERBS = frozenset({"fixed", "flat", "flat:name", "amod", "nmod", "det"})
_AGREEMENT = ("Number=", "Gender=", "Case=", "Definite=")


def describe(syntax: Syntax, words: Collection[int], head: int, kind: Kind, against: str = "") -> Mention:
    """`against` is the tag of the counterpart's head: against a noun, `machine learning` is no verb."""
    if len(words) == 1:
        return describe_word(syntax, head, kind)
    indices = sorted(words)
    verbal = _is_verbal(syntax, indices, head) and not (
        against in NOUNS and _is_gerund(syntax, indices, head)
    )
    if verbal:
        term, natural = verb_term(syntax, indices, head)
    else:
        term, natural = _nominal_term(syntax, indices, head)
    expression, form = expression_of(syntax, indices, head, verbal), form_of(syntax, indices)
    return Mention(expression, tuple(indices), head, term, form, syntax.tags[head], kind, natural)


def describe_word(syntax: Syntax, index: int, kind: Kind = "word") -> Mention:
    word = syntax.words[index]
    form = word.form
    if form == word.lemma and form.islower() and form.isascii() and form.isalpha():
        return Mention(form, (index,), index, form, form, word.upos, kind, not _is_inflected(syntax, index))
    term, certain = recased(syntax, index, _base_of(syntax, index))
    natural = certain and shows_lemma(syntax, index)
    return Mention(word.key, (index,), index, term, form, word.upos, kind, natural)


def form_of(syntax: Syntax, indices: Sequence[int]) -> str:
    if len(indices) == 1:
        return syntax.words[indices[0]].form
    return written(syntax, indices, {index: syntax.words[index].form for index in indices})


def _is_verbal(syntax: Syntax, indices: Sequence[int], head: int) -> bool:
    """Whether the words are a verb's; not so a gerund in a compound, or the head of `according to`."""
    return syntax.tags[head] == "VERB" and not any(
        syntax.words[index].deprel in _NOT_OF_VERBS or syntax.is_hyphen(index)
        for index in indices
        if syntax.heads[index] == head
    )


def _is_gerund(syntax: Syntax, indices: Sequence[int], head: int) -> bool:
    """Whether a word tagged as a verb may be a noun in a compound, having none of a verb's small words."""
    return not syntax.is_finite(head) and all(syntax.lexical[index] for index in indices)


def expression_of(syntax: Syntax, indices: Sequence[int], head: int, verbal: bool) -> str:
    """The lemmas without articles. A verb comes first, since its place changes from clause to clause."""
    kept = [i for i in indices if i == head or not (syntax.tags[i] == "PUNCT" or syntax.is_article(i))]
    if verbal:
        kept.sort(key=lambda i: (i != head, not syntax.is_reflexive(i), not syntax.is_negation(i)))
    return spaced(
        [REFLEXIVE_KEY if i != head and syntax.is_reflexive(i) else syntax.words[i].key for i in kept]
    )


def shows_lemma(syntax: Syntax, index: int) -> bool:
    """False where an inflected form stands in for a lemma that the file lacks or the parser missed."""
    word = syntax.words[index]
    return word.lemma != word.form.lower() or not _is_inflected(syntax, index)


def _base_of(syntax: Syntax, index: int) -> str:
    """The lemma, unless the text has a noun in its base form: a parser's lemma is less to be trusted."""
    word = syntax.words[index]
    is_singular = word.upos == "NOUN" and "Number=Sing" in word.feats and "[psor]" not in word.feats
    is_marked = not is_singular or _is_inflected(syntax, index) or _is_possessed(syntax, index)
    if not is_marked and word.form.isalpha():
        return word.form
    return lemma_of(syntax, index)


def verb_term(syntax: Syntax, indices: Sequence[int], head: int) -> tuple[str, bool]:
    """The infinitive with its other words in the text's order, which only an infinitive vouches for."""
    language = syntax.language
    texts = {index: recased(syntax, index, syntax.words[index].form)[0] for index in indices}
    texts[head] = fold(lemma_of(syntax, head))
    natural = shows_lemma(syntax, head)
    for index in indices:
        if language.prefixed_particles and index != head and syntax.words[index].deprel == "compound:prt":
            particle = texts.pop(index)
            texts[head] = particle + texts[head].removeprefix(particle)
    for index in indices:
        if index != head and syntax.is_reflexive(index):
            if language.reflexive and natural:
                del texts[index]
                texts[head] = language.reflexive(texts[head])
            elif syntax.has(index, "Person=1") or syntax.has(index, "Person=2"):
                natural = False
    in_order = len(texts) == 1 or not syntax.is_finite(head)
    return written(syntax, list(texts), texts), natural and in_order


def _nominal_term(syntax: Syntax, indices: Sequence[int], head: int) -> tuple[str, bool]:
    texts = {index: syntax.words[index].form for index in indices}
    if syntax.relations[last := indices[-1]] == "fixed" and _is_articled(syntax, last):
        texts[last] = syntax.words[last].lemma
    natural = True
    is_name = syntax.tags[head] == "PROPN" or _is_title(syntax, indices)
    if is_name:
        natural = _undecline_name(syntax, texts, head)
    elif syntax.tags[head] in NOUNS and not syntax.below(head, "fixed"):
        natural = _undecline(syntax, texts, head)
    for index, text in texts.items():
        if not is_name or text.isupper() or (index == 0 and not syntax.is_running_text):
            texts[index], certain = recased(syntax, index, text)
            natural &= certain
    return written(syntax, indices, texts), natural and (syntax.is_running_text or not is_name)


def _is_articled(syntax: Syntax, index: int) -> bool:
    """Whether an adposition holds the next noun's article, as where a treebank leaves `fino al` unsplit."""
    return syntax.tags[index] == "ADP" and syntax.has(index, "Number=")


def _undecline(syntax: Syntax, texts: dict[int, str], head: int) -> bool:
    """Puts the head in its base form, if the words that agree with it can follow. True if attested."""
    lemma = _base_of(syntax, head)
    agreeing = _agreeing(syntax, texts, head)
    is_base = fold(lemma) == fold(texts[head]) and not _is_inflected(syntax, head)
    if is_base and not any(_is_weak(syntax, index) for index in agreeing):
        return not any(syntax.has(index, "Number=Plur") for index in agreeing)
    if not syntax.has_lemmas or any(syntax.is_quantifier(i) for i in syntax.dependents[head] if i in texts):
        return False
    if _is_possessed(syntax, head):
        marked = syntax.language.compound_head
        texts[head] = (marked and marked(fold(lemma), fold(texts[head]))) or texts[head]
        return False
    bases = {index: _base_form(syntax, index, head) for index in agreeing}
    known = {index: base for index, base in bases.items() if base}
    if len(known) == len(bases):
        texts.update(known)
        texts[head] = lemma
    return not bases and shows_lemma(syntax, head)


def _is_weak(syntax: Syntax, adjective: int) -> bool:
    """Whether an adjective has the form that it takes after a determiner, as in German and Swedish."""
    after_determiner = syntax.language.weak_adjectives and syntax.below(syntax.heads[adjective], "det")
    return bool(after_determiner) or syntax.has(adjective, "Definite=Def")


def _undecline_name(syntax: Syntax, texts: dict[int, str], head: int) -> bool:
    """A name keeps its number, as in `United States`, and loses its case."""
    parts = [index for index in texts if index == head or syntax.relations[index] == "flat"]
    declined = [index for index in parts if _is_oblique(syntax, index)]
    if declined and not _agreeing(syntax, texts, head):
        for index in declined:
            lemma = lemma_of(syntax, index)
            texts[index] = texts[index][0] + lemma[1:] if fold(texts[index][0]) == fold(lemma[0]) else lemma
    return not declined


def _agreeing(syntax: Syntax, texts: dict[int, str], head: int) -> list[int]:
    if not syntax.language.adjectives_agree:
        return []
    modifiers = syntax.below(head, "amod", "acl", "det")
    # A parser may attach an adjective elsewhere, or leave out its features.
    modifiers += (
        i for i in (head - 1, head + 1) if i in texts and syntax.tags[i] == "ADJ" and i not in modifiers
    )
    always = syntax.language.adjectives == "after"
    return [i for i in modifiers if i in texts and (always or any(syntax.has(i, f) for f in _AGREEMENT))]


def _base_form(syntax: Syntax, adjective: int, noun: int) -> str | None:
    """The adjective's form beside the noun's lemma, where that follows from the annotation."""
    lemma, form = lemma_of(syntax, adjective), syntax.words[adjective].form
    if form.endswith(syntax.language.invariable_adjectives):
        return form
    is_plain = not any(syntax.has(adjective, f) for f in ("Degree=Cmp", "Degree=Sup", "VerbForm=", "Tense="))
    if not is_plain or syntax.tags[adjective] != "ADJ" or not shows_lemma(syntax, adjective):
        return None
    gender = syntax.words[noun].features.get("Gender") or syntax.words[adjective].features.get("Gender", "")
    # Neuter nouns often have the same form in the plural; elsewhere, that is a lemma gone wrong.
    if syntax.has(noun, "Number=Plur") and not shows_lemma(syntax, noun) and gender != "Neut":
        return None
    # A lemma that differs by more than an ending is that of a verb, or a parser's mistake.
    longest_ending = 2 if syntax.has(adjective, "Gender=") else 1
    if len(form) > len(lemma) + longest_ending and not _is_oblique(syntax, adjective):
        return None
    if len(lemma) > len(form) + 1 and syntax.language.adjectives == "after":
        return None
    if fold(lemma[:2]) != fold(form[:2]) or (not gender and syntax.language.adjectives == "after"):
        return None
    return syntax.language.attributive(lemma, form, gender)


def _is_inflected(syntax: Syntax, index: int) -> bool:
    return _inflects(syntax.tags[index], syntax.words[index].feats)


@lru_cache(maxsize=4096)
def _inflects(tag: str, features: str) -> bool:
    if tag == "VERB":
        return "Tense=" in features or "VerbForm=Ger" in features
    if tag == "ADJ" and ("Gender=Fem" in features or "Gender=Neut" in features):
        return True
    is_oblique = "Case=" in features and "Case=Nom" not in features
    return is_oblique or "Number=Plur" in features or "Definite=Def" in features


def _is_oblique(syntax: Syntax, index: int) -> bool:
    return syntax.has(index, "Case=") and not syntax.has(index, "Case=Nom")


def _is_possessed(syntax: Syntax, head: int) -> bool:
    """Whether the head carries the mark of its compound, as in Turkish and Hebrew, which its lemma lacks."""
    return syntax.has(head, "Person[psor]=3") or syntax.has(head, "Definite=Cons")


def _is_title(syntax: Syntax, indices: Sequence[int]) -> bool:
    """Whether common nouns are capitalised as a name, as in `Industrial Revolution`, amid running text."""
    return (
        indices[0] > 0
        and not syntax.language.capital_nouns
        and all(syntax.words[index].form.istitle() for index in indices if syntax.lexical[index])
        and syntax.is_running_text
    )
