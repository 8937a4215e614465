"""Builds verbs with their particles, and the two- and three-place verbs of frames."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lexweave.extract.orthography import lemma_of
from lexweave.extract.sentence_syntax import Syntax
from lexweave.model.concepts import Exemplar, Mention, Slot
from lexweave.translate.gf.escaping import InexpressibleError, call, fill, string
from lexweave.translate.gf.morphology import VERB_TAGS, Morphology
from lexweave.translate.gf.nouns import lemma_text, surface_text

_NOMINAL_RELATIONS = ("nsubj", "obj", "iobj", "obl")


class Predicate(NamedTuple):
    """A frame in one language."""

    head: str
    """A verb; or, if `is_active` is false, a verb phrase such as `be fond` or `be based`."""
    is_active: bool
    subject: str | None
    """The name of its slot."""
    complements: Mapping[str, str]
    """The preposition of each other slot, by name, in this language's order."""
    category: str = ""
    """VV or VS, if its one complement is a verb phrase or a clause. `head` is then of that category."""


def verb(morphology: Morphology, syntax: Syntax, words: Sequence[int], head: int) -> str:
    """An expression of category V. Whatever else the term has follows the verb, as a particle does."""
    templates = morphology.language.syntax
    others = [index for index in words if index != head]
    if any(map(syntax.is_negation, others)):
        raise InexpressibleError("its verb is negated")
    reflexives = [index for index in others if syntax.is_reflexive(index)]
    prefixes = [i for i in others if "prefix" in templates and syntax.words[i].deprel == "compound:prt"]
    rest = [index for index in others if index not in reflexives + prefixes]
    if any(syntax.tags[index] == "AUX" or (index < head and "prefix" not in templates) for index in rest):
        raise InexpressibleError("it has words before its verb")
    lemma = lemma_of(syntax, head)
    if syntax.has(head, "VerbForm=Inf") and not morphology.is_verb_lemma(lemma):
        lemma = syntax.words[head].form
    for index in prefixes:
        lemma = lemma.removeprefix(syntax.words[index].key)
    tree = morphology.verb(lemma)
    for index in prefixes:
        tree = fill(templates["prefix"], {"text": string(syntax.words[index].key), "verb": tree})
    if rest:
        tree = fill(templates["particle"], {"verb": tree, "text": string(surface_text(syntax, rest))})
    return fill(templates["reflexive"], {"verb": tree}) if reflexives else tree


def predicate(morphology: Morphology, syntax: Syntax, exemplar: Exemplar) -> Predicate:
    mention = exemplar.mention
    markers = {index for filler in mention.fillers for index in syntax.markers(filler)}
    words = [index for index in mention.words if index not in markers]
    subject = next((slot.name for slot in mention.slots if slot.relation == "nsubj"), None)
    if not all(map(_is_nominal, mention.slots, (syntax.tags[filler] for filler in mention.fillers))):
        category, head = _clause_verb(morphology, syntax, mention, words)
        return Predicate(head, True, subject, {}, category)
    is_adjective, is_passive = syntax.tags[mention.head] == "ADJ", syntax.is_passive(mention.head)
    if not is_adjective:
        head = verb(morphology, syntax, words, mention.head)
        head = fill(morphology.language.syntax["passive"], {"verb": head}) if is_passive else head
    elif len(words) == 1:
        head = call("Syn.mkVP", morphology.adjective(lemma_text(syntax, mention.head)))
    else:
        head = call("Syn.mkVP", morphology.invariable(surface_text(syntax, words), before_noun=False))

    # The term has the usual order; the sentence may have a clitic or a topic before the verb.
    cited = [word.partition("(")[0] for word in exemplar.term.split()]
    placed = sorted(
        zip(mention.slots, mention.fillers, strict=True),
        key=lambda pair: (cited.index(pair[0].name) if pair[0].name in cited else len(cited), pair[1]),
    )
    complements = {
        slot.name: _preposition(morphology, slot, syntax.words[filler].features.get("Case", ""))
        for slot, filler in placed
        if slot.relation != "nsubj"
    }
    return Predicate(head, not (is_adjective or is_passive), subject, complements)


def _is_nominal(slot: Slot, tag: str) -> bool:
    """Treebanks make an open complement of the noun in `act as X` and `become X`."""
    return slot.relation in _NOMINAL_RELATIONS or (slot.relation == "xcomp" and tag in ("NOUN", "PROPN"))


def _clause_verb(
    morphology: Morphology, syntax: Syntax, mention: Mention, words: Sequence[int]
) -> tuple[str, str]:
    """The category and the expression of a verb such as `say that X` or `decide to X`."""
    (slot, filler), *others = (
        pair for pair in zip(mention.slots, mention.fillers, strict=True) if pair[0].relation != "nsubj"
    )
    if others or syntax.tags[mention.head] not in VERB_TAGS or syntax.is_passive(mention.head):
        raise InexpressibleError("only an active verb with no other complement can take a clause")
    if slot.relation == "ccomp":
        return "VS", call("mkVS", verb(morphology, syntax, words, mention.head))
    if slot.relation != "xcomp" or syntax.tags[filler] not in VERB_TAGS:
        raise InexpressibleError(
            f"a slot holds neither a noun phrase nor a clause, but {slot.relation} {syntax.tags[filler]}"
        )
    marker = slot.marker or "VerbForm=Ger" * syntax.has(filler, "VerbForm=Ger")
    if marker not in morphology.language.infinitives:
        raise InexpressibleError(f'the language\'s data file has no verb that takes a verb with "{marker}"')
    return "VV", call(morphology.language.infinitives[marker], verb(morphology, syntax, words, mention.head))


def frame(predicates: Mapping[str, Predicate]) -> tuple[str, dict[str, str]]:
    """The type of a frame's function, and its linearisation in each language.

    A plain V2 where that says all. Otherwise the function takes the arguments, and each language puts
    them in its own order and roles.
    """
    if any(p.category for p in predicates.values()):
        (category, _), *others = {(p.category, p.subject) for p in predicates.values()}
        if others:
            raise InexpressibleError("its languages differ in their subject, or in the clause that they take")
        return category, {lang: p.head for lang, p in predicates.items()}
    slots = {frozenset(filter(None, (p.subject, *p.complements))) for p in predicates.values()}
    if len(slots) > 1:
        raise InexpressibleError("its languages have different slots")
    if any(len(p.complements) not in (1, 2) for p in predicates.values()):
        raise InexpressibleError("the library's verbs take one or two complements")
    first = next(iter(predicates.values()))
    if all(p.subject == first.subject for p in predicates.values()):
        if len(first.complements) == 1 and all(p.is_active for p in predicates.values()):
            return "V2", {lang: _two_place(p) for lang, p in predicates.items()}
        names = sorted(first.complements)
        bodies = {lang: _verb_phrase(p) for lang, p in predicates.items()}
        return "Object -> " * len(names) + "VP", _functions(names, bodies)
    if any(p.subject is None or len(p.complements) > 1 for p in predicates.values()):
        raise InexpressibleError("its subject in one language has no single role in another")
    bodies = {
        lang: call("Syn.mkCl", str(p.subject).lower(), _verb_phrase(p)) for lang, p in predicates.items()
    }
    return "Subject -> Subject -> Cl", _functions(sorted(slots.pop()), bodies)


def _preposition(morphology: Morphology, slot: Slot, case: str) -> str:
    if slot.marker:
        return morphology.preposition(slot.marker, case)
    return morphology.language.prepositions["object" if slot.relation in ("obj", "xcomp") else "recipient"]


def _two_place(predicate: Predicate) -> str:
    return call("mkV2", predicate.head, *predicate.complements.values())


def _verb_phrase(predicate: Predicate) -> str:
    variables = [name.lower() for name in predicate.complements]
    if not predicate.is_active:
        tree = predicate.head
        for variable, preposition in zip(variables, predicate.complements.values(), strict=True):
            tree = call("Syn.mkVP", tree, call("Syn.mkAdv", preposition, variable))
        return tree
    if len(variables) == 1:
        return call("Syn.mkVP", _two_place(predicate), *variables)
    return call("Syn.mkVP", call("mkV3", predicate.head, *predicate.complements.values()), *variables)


def _functions(names: Sequence[str], bodies: Mapping[str, str]) -> dict[str, str]:
    return {lang: f"\\{', '.join(names).lower()} -> {body}" for lang, body in bodies.items()}
