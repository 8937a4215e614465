"""Describes a set of words as a mention: its identity, its citation form and its form in the text."""

import re
from collections.abc import Collection, Sequence
from enum import Enum
from functools import lru_cache

from lexweave.extract.orthography import in_case_of, is_spaced, lemma_of, recased, spaced, written
from lexweave.extract.sentence_syntax import NOUNS, Syntax
from lexweave.extract.unparsed_citation import opens_with_verb, unparsed_term, without_articles
from lexweave.model.concepts import Kind, Mention
from lexweave.model.trees import fold

# Keys are folded, so that no lemma can be taken for this.
REFLEXIVE_KEY = "SELF"
_NOT_OF_VERBS = frozenset({"fixed", "flat", "flat:name", "amod", "nmod", "det"})
_NOMINATIVE = re.compile(r"Case=[\w,]*Nom")
_LONGEST_ENDING = 4
_AMONG_ADJECTIVES = ("ADV", "CCONJ", "PART")
_AGREEMENT = ("Number=", "Gender=", "Case=", "Definite=")
VERIFIED_LEMMA = "VerifiedLemma=Yes"
"""In a word's MISC, where the corpus or a word list bears its lemma out, whatever its features say."""


class _Citation(Enum):
    ATTESTED = "the text has the base form, or the annotation leaves no doubt of it"
    MADE = "the base form was made by rule"
    INFLECTED = "the base form cannot be told, so the text's form stays"


def describe(syntax: Syntax, words: Collection[int], head: int, kind: Kind, against: str = "") -> Mention:
    """`against` is the tag of the counterpart's head: against a noun, `machine learning` is no verb, and
    against a name, `Nations unies` keeps its number."""
    if len(words) == 1:
        return describe_word(syntax, head, kind)
    indices = sorted(words)
    verbal = _is_verbal(syntax, indices, head) and not (
        against in NOUNS and _is_gerund(syntax, indices, head)
    )
    if syntax.language.verb_final and syntax.is_negator(indices[-1]):
        term, natural, inflected = form_of(syntax, indices), False, False  # `足りない`
    elif syntax.is_projected and not (verbal and opens_with_verb(syntax, indices, head)):
        indices = without_articles(syntax, indices)
        term, natural, inflected = unparsed_term(syntax, indices, head)
    elif verbal:
        term, natural = verb_term(syntax, indices, head)
        # A negation or a verbal noun puts an object in the genitive, which the infinitive does not take.
        objects = set(syntax.below(head, "obj", "nmod")).intersection(indices)
        inflected = not shows_lemma(syntax, head) or any(syntax.has(i, "Case=Gen") for i in objects)
        natural &= not inflected
    else:
        term, citation = _nominal_term(syntax, indices, head, against)
        natural, inflected = citation is _Citation.ATTESTED, citation is _Citation.INFLECTED
    expression, form = expression_of(syntax, indices, head, verbal), form_of(syntax, sorted(words))
    mention = Mention(expression, tuple(sorted(words)), head, term, form, syntax.tags[head], kind, natural)
    return mention._replace(inflected=inflected, plural=_in_plural(syntax, indices, head, term))


def describe_word(syntax: Syntax, index: int, kind: Kind = "word") -> Mention:
    word, is_base = syntax.words[index], shows_lemma(syntax, index)
    form = key = term = word.form
    certain = True
    if not (form == word.lemma and form.islower() and form.isascii() and form.isalpha()):
        key, (term, certain) = word.key, recased(syntax, index, _base_of(syntax, index), alone=True)
    natural, plural = certain and is_base, _in_plural(syntax, [index], index, term)
    return Mention(
        key, (index,), index, term, form, word.upos, kind, natural, inflected=not is_base, plural=plural
    )


def _in_plural(syntax: Syntax, indices: Sequence[int], head: int, term: str) -> str:
    word, inflector = syntax.words[head], syntax.inflector
    if word.upos != "NOUN" or "Number=Plur" not in word.feats:
        return ""
    texts = {i: recased(syntax, i, syntax.words[i].form, alone=len(indices) == 1)[0] for i in indices}
    form, agreeing = inflector.spelling(word.form), _agreeing(syntax, texts, head)
    base = inflector.plural(word.key, form, word.feats, is_base=not _is_oblique(syntax, head))
    if not base or (base != form and len(indices) > 1 and not syntax.language.weak_adjectives):
        return term
    texts[head] = in_case_of(texts[head], base)
    for index in agreeing if syntax.language.weak_adjectives else ():
        # The plural's adjectives end as the feminine's do.
        texts[index] = _base_form(syntax, index, head, "Fem") or texts[index]
    return written(syntax, indices, texts)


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
    kept = [
        i
        for i in indices
        if i == head
        or not (syntax.tags[i] == "PUNCT" or syntax.is_article(i) or syntax.relations[i] == "goeswith")
    ]
    keys = {i: REFLEXIVE_KEY if i != head and syntax.is_reflexive(i) else syntax.words[i].key for i in kept}
    for i in syntax.below(head, "compound") if verbal and syntax.language.prefixed_particles else ():
        if i in keys and syntax.words[i].deprel == "compound:prt":
            particle = keys.pop(i)
            keys[head] = particle + keys[head].removeprefix(particle)
    if verbal:
        kept.sort(key=lambda i: (i != head, not syntax.is_reflexive(i), not syntax.is_negation(i)))
    return spaced([keys[i] for i in kept if i in keys])


def shows_lemma(syntax: Syntax, index: int) -> bool:
    """False where an inflected form stands in for a lemma that the file lacks or the parser missed."""
    word = syntax.words[index]
    return word.lemma != word.form.lower() or VERIFIED_LEMMA in word.misc or not is_inflected(syntax, index)


def _base_of(syntax: Syntax, index: int) -> str:
    """The lemma, unless the text has a noun in its base form: a parser's lemma is less to be trusted."""
    word = syntax.words[index]
    is_singular = word.upos == "NOUN" and "Number=Sing" in word.feats and "[psor]" not in word.feats
    is_marked = not is_singular or is_inflected(syntax, index) or _is_possessed(syntax, index)
    if not is_marked and word.form.isalpha() and VERIFIED_LEMMA not in word.misc:
        return word.form
    return lemma_of(syntax, index)


def verb_term(syntax: Syntax, indices: Sequence[int], head: int) -> tuple[str, bool]:
    """The infinitive with its other words in the text's order, which only an infinitive vouches for."""
    language = syntax.language
    texts = {index: recased(syntax, index, syntax.words[index].form)[0] for index in indices}
    # In Japanese `書き込む`, only the last verb inflects.
    is_first_part = head + 1 in texts and syntax.lexical[head + 1] and not syntax.words[head].space_after
    if not is_first_part or is_spaced(texts[head]):
        texts[head] = language.lower(lemma_of(syntax, head))
    natural = shows_lemma(syntax, head)
    for index in indices:
        if syntax.is_negation(index) and not texts[index].isalpha():
            texts[index] = syntax.words[index].key  # `n't`
        if language.prefixed_particles and index != head and syntax.words[index].deprel == "compound:prt":
            particle = texts.pop(index)
            texts[head] = particle + texts[head].removeprefix(particle)
    for index in indices:
        if index != head and syntax.is_reflexive(index):
            if natural and (verb := language.verb.reflexive.first(lemma=texts[head], pronoun=texts[index])):
                texts[head] = verb
                del texts[index]
            elif syntax.has(index, "Person=1") or syntax.has(index, "Person=2"):
                natural = False
    in_order = len(texts) == 1 or not syntax.is_finite(head)
    order = sorted(texts, key=lambda index: index == head) if language.infinitive_last else list(texts)
    return written(syntax, order, texts), natural and in_order


def _nominal_term(syntax: Syntax, indices: Sequence[int], head: int, against: str) -> tuple[str, _Citation]:
    texts = {index: syntax.words[index].form for index in indices}
    for index in indices:
        is_elided = texts[index].endswith(("'", "’")) and not syntax.words[index].space_after
        # The word that an elision leans on may stay outside: `plus d'`, `n' … pas`.
        if is_elided and index + 1 not in texts:
            texts[index] = syntax.words[index].lemma
    if syntax.relations[last := indices[-1]] == "fixed" and _is_articled(syntax, last):
        texts[last] = syntax.words[last].lemma
    citation = _Citation.ATTESTED
    is_name = is_proper_name(syntax, indices, head)
    if against == "PROPN" and syntax.tags[head] in NOUNS:
        is_name |= syntax.has(head, "Number=Plur") and not _is_oblique(syntax, head)
    if is_name:
        citation = _undecline_name(syntax, texts, head)
    elif syntax.tags[head] in NOUNS and not syntax.below(head, "fixed") and syntax.tags[indices[0]] != "ADP":
        citation = _undecline(syntax, texts, head)
    elif (
        syntax.tags[head] == "ADJ"
        and syntax.lexical[head]
        and NOUNS.isdisjoint(syntax.tags[i] for i in indices)
    ):
        texts[head] = lemma_of(syntax, head)
        citation = citation if shows_lemma(syntax, head) else _Citation.INFLECTED
    certain = syntax.is_running_text or not is_name
    keeps_first = syntax.tags[head] == "PROPN" and (syntax.is_running_text or _is_title(syntax, head))
    for index, text in texts.items():
        if not is_name or text.isupper() or (index == 0 and not keeps_first):
            texts[index], is_own_case = recased(syntax, index, text)
            certain &= is_own_case
    is_made = citation is _Citation.ATTESTED and not certain
    return written(syntax, indices, texts), _Citation.MADE if is_made else citation


def _is_title(syntax: Syntax, head: int) -> bool:
    """Whether a name fills a heading, as `Old Persian`, so that its first capital goes with the others."""
    has_own_capital = syntax.words[head].form.istitle() and not syntax.language.capital_nouns
    return has_own_capital and not any(word.form.islower() and word.is_content for word in syntax.words)


def _is_articled(syntax: Syntax, index: int) -> bool:
    """Whether an adposition holds the next noun's article, as where a treebank leaves `fino al` unsplit."""
    return syntax.tags[index] == "ADP" and syntax.has(index, "Number=")


def _undecline(syntax: Syntax, texts: dict[int, str], head: int) -> _Citation:
    """Puts the head in its base form, if the words that agree with it can follow. Never only one of them."""
    lemma, agreeing = _base_of(syntax, head), _agreeing(syntax, texts, head)
    is_base = fold(lemma) == fold(texts[head]) and not is_inflected(syntax, head)
    is_base &= not any(syntax.has(i, "Number=Plur") or _is_weak(syntax, i) for i in agreeing)
    as_it_is = _Citation.ATTESTED if is_base else _Citation.INFLECTED
    # A parser often mistakes the case of such adjectives, so their endings are made anew.
    if is_base and not (agreeing and syntax.language.weak_adjectives):
        return as_it_is
    if not syntax.has_lemmas or any(syntax.is_quantifier(i) for i in syntax.dependents[head] if i in texts):
        return as_it_is
    if syntax.has(head, "Definite=Def") and head + 1 in texts and _is_bare_genitive(syntax, head + 1):
        # Romanian `valoarea caracterului` needs its article.
        is_plain = syntax.has(head, "Number=Sing") and not syntax.is_genitive(head)
        return _Citation.ATTESTED if is_plain else _Citation.INFLECTED
    if _is_possessed(syntax, head):
        lower = syntax.language.lower
        base = syntax.language.noun.compound_head.first(lemma=lower(lemma), form=lower(texts[head]))
        texts[head] = base or texts[head]
        return _Citation.MADE if base else _Citation.INFLECTED
    # Neuter nouns often have the same form in the plural; elsewhere, that is a lemma gone wrong.
    if (
        syntax.has(head, "Number=Plur")
        and not shows_lemma(syntax, head)
        and not syntax.has(head, "Gender=Neut")
    ):
        return _Citation.INFLECTED
    bases = {index: base for index in agreeing if (base := _base_form(syntax, index, head))}
    if len(bases) < len(agreeing):
        return as_it_is
    is_same = all(fold(texts[index]) == fold(base) for index, base in [*bases.items(), (head, lemma)])
    texts.update(bases)
    texts[head] = lemma
    if not bases and not shows_lemma(syntax, head):
        return _Citation.MADE if syntax.has(head, "Number=Sing") else _Citation.INFLECTED
    return _Citation.ATTESTED if not bases or (is_same and is_base) else _Citation.MADE


def _is_bare_genitive(syntax: Syntax, index: int) -> bool:
    return syntax.tags[index] == "NOUN" and syntax.is_genitive(index)


def _is_weak(syntax: Syntax, adjective: int) -> bool:
    """Whether an adjective has the form that it takes after a determiner, as in German and Swedish."""
    after_determiner = syntax.language.weak_adjectives and syntax.below(syntax.heads[adjective], "det")
    return bool(after_determiner) or syntax.has(adjective, "Definite=Def")


def _undecline_name(syntax: Syntax, texts: dict[int, str], head: int) -> _Citation:
    """A name keeps its number, as in `United States`, unless another sentence has it in the singular."""
    agreeing, is_plural = _agreeing(syntax, texts, head), syntax.has(head, "Number=Plur")
    parts = [index for index in texts if index == head or syntax.relations[index] == "flat"]
    declined = [index for index in parts if _is_oblique(syntax, index)]
    weak = syntax.language.weak_adjectives and bool(agreeing)
    if not declined and not weak:
        # Parsers often call a name singular whatever its form.
        is_base = not is_plural and fold(texts[head]) == syntax.words[head].key
        return _Citation.ATTESTED if is_base else _Citation.MADE
    if is_plural and not (weak and syntax.language.capital_nouns):
        return _Citation.INFLECTED
    # In German, the plural's adjectives end as the feminine's do, and its noun seldom shows the case.
    bases = {index: _base_form(syntax, index, head, "Fem" if is_plural else "") for index in agreeing}
    bases |= {index: lemma_of(syntax, index) for index in declined if not is_plural}
    if not all(bases.values()):
        return _Citation.INFLECTED
    for index, base in bases.items():
        texts[index] = syntax.language.capitalise(base) if base and texts[index][0].isupper() else base or ""
    return _Citation.MADE


def _agreeing(syntax: Syntax, texts: dict[int, str], head: int) -> list[int]:
    if not syntax.language.adjectives_agree:
        return []
    modifiers = syntax.below(head, "amod", "acl", "det")
    # A parser may attach an adjective elsewhere, or leave out its features.
    for step in (-1, 1):
        index = head + step
        while index in texts and (_is_adjective(syntax, index) or syntax.tags[index] in _AMONG_ADJECTIVES):
            if index > head and syntax.heads[index] in texts and _qualifies_later_genitive(syntax, index):
                break
            if _is_adjective(syntax, index) and index not in modifiers:
                modifiers.append(index)
            index += step
    if syntax.language.adjectives == "after":
        # `salles de bain privées`
        modifiers += (
            i
            for i in texts
            if i > head + 1
            and i not in modifiers
            and _is_adjective(syntax, i)
            and syntax.has(i, "Number=Plur")
            if syntax.tags[i - 1] == "NOUN" and syntax.has(i - 1, "Number=Sing")
        )
    if syntax.language.adjectives_by_form and head + 1 in texts and syntax.tags[head + 1] == "NOUN":
        modifiers += [head + 1] * syntax.has(head + 1, "Number=Plur")  # `principes directeurs`
    always = syntax.language.adjectives == "after" or syntax.language.weak_adjectives
    return [i for i in modifiers if i in texts and (always or any(syntax.has(i, f) for f in _AGREEMENT))]


def _qualifies_later_genitive(syntax: Syntax, adjective: int) -> bool:
    """As in `zakres prawidłowych wartości`."""
    noun = syntax.heads[adjective]
    numbers = {syntax.words[index].features.get("Number") for index in (adjective, noun)}
    return noun > adjective and syntax.is_genitive(noun) and len(numbers) == 1


def _is_adjective(syntax: Syntax, index: int) -> bool:
    return syntax.tags[index] == "ADJ" or syntax.is_participle(index)


def _base_form(syntax: Syntax, adjective: int, noun: int, gender: str = "") -> str | None:
    """The adjective's form beside the noun's lemma, where that follows from the annotation."""
    language, word = syntax.language, syntax.words[adjective]
    lemma, form = language.lower(lemma_of(syntax, adjective)), language.lower(word.form)
    if form.endswith(language.invariable_adjectives):
        return form
    gender = gender or syntax.words[noun].features.get("Gender") or word.features.get("Gender", "")
    if not _is_adjective(syntax, adjective):
        return lemma if word.upos == "NOUN" else None
    if language.adjectives_by_form or syntax.inflector.likeliest(form, "ADJ"):
        return syntax.inflector.agreeing(lemma, form, gender)
    # A lemma that differs by more than an ending is that of a verb, or a parser's mistake.
    is_near = len(form) <= len(lemma) + _LONGEST_ENDING and (
        len(lemma) <= len(form) + 1 or language.adjectives != "after"
    )
    if syntax.is_participle(adjective) or "Tense=" in word.feats:
        base = syntax.inflector.participle(form)
        return base and syntax.inflector.agreeing(base, form, gender)
    if "Degree=Cmp" in word.feats or "Degree=Sup" in word.feats or not is_near:
        return None
    is_invariable = lemma == form and syntax.has(noun, "Number=Sing")
    if not (shows_lemma(syntax, adjective) or is_invariable):
        return None
    return syntax.inflector.agreeing(lemma, form, gender)


def is_inflected(syntax: Syntax, index: int) -> bool:
    return inflects(syntax.tags[index], syntax.words[index].feats)


@lru_cache(maxsize=4096)
def inflects(tag: str, features: str) -> bool:
    if tag == "VERB":
        return "Tense=" in features or "VerbForm=Ger" in features
    if tag == "ADJ" and ("Gender=Fem" in features or "Gender=Neut" in features):
        return True
    is_oblique = "Case=" in features and not _NOMINATIVE.search(features)
    return is_oblique or "Number=Plur" in features or "Definite=Def" in features


def _is_oblique(syntax: Syntax, index: int) -> bool:
    return syntax.has(index, "Case=") and not _NOMINATIVE.search(syntax.words[index].feats)


def _is_possessed(syntax: Syntax, head: int) -> bool:
    """Whether the head carries the mark of its compound, as in Turkish and Hebrew, which its lemma lacks."""
    return syntax.has(head, "Person[psor]=3") or syntax.has(head, "Definite=Cons")


def is_proper_name(syntax: Syntax, indices: Sequence[int], head: int) -> bool:
    """Also where common words are capitalised as one, as in `Industrial Revolution`, amid running text."""
    if syntax.tags[head] == "PROPN":
        return True
    first = indices[0]
    if (
        first == 0
        or not syntax.words[first].form.istitle()
        or not (syntax.is_running_text or syntax.has_telling_capitals)
    ):
        return False
    if syntax.language.capital_nouns:
        return syntax.tags[first] == "ADJ" and syntax.words[first - 1].form.isalpha()
    return all(syntax.words[index].form.istitle() for index in indices if syntax.lexical[index])
