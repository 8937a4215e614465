"""Describes a predicate and its arguments as a mention with slots, such as `Y piace a X`."""

from collections.abc import Mapping
from typing import NamedTuple

from lexweave.extract.citation import expression_of, form_of, shows_lemma, verb_term
from lexweave.extract.orthography import lemma_of, recased, spaced, written
from lexweave.extract.sentence_syntax import Syntax
from lexweave.extract.term_shapes import Shape
from lexweave.model.concepts import Mention, Slot
from lexweave.model.trees import fold

SLOT_NAMES = ("X", "Y", "Z", "W")
_NOT_CITED = ("Person=1", "Person=2", "Number=Plur", "Mood=Sub", "Mood=Cnd", "Mood=Imp", "VerbForm=Part")
_UNMARKED_CASES = (None, "Nom", "Acc")
_PLACES = {"nsubj": "subject", "csubj": "subject", "ccomp": "clause", "xcomp": "clause"}


class Frame(NamedTuple):
    predicate: Shape
    fillers: Mapping[str, int]
    """The head of each slot's filler, by the slot's name."""


def is_copular(syntax: Syntax, head: int) -> bool:
    return bool(syntax.below(head, "cop"))


def describe_frame(syntax: Syntax, frame: Frame) -> Mention:
    head = frame.predicate.head
    markers = {filler: _markers(syntax, filler) for filler in frame.fillers.values()}
    marker_words = {index for indices in markers.values() for index in indices}
    own = sorted(frame.predicate.words - marker_words)
    slots = tuple(_slot(syntax, name, filler, markers[filler]) for name, filler in frame.fillers.items())
    voice = " PASSIVE" if syntax.is_passive(head) else ""
    signature = " ".join(f"[{' '.join(filter(None, slot))}]" for slot in slots)
    expression = f"{expression_of(syntax, own, head, verbal=True)}{voice} {signature}"
    term, natural = _term(syntax, frame, own, slots, markers)
    words = sorted(marker_words.union(own))
    fillers = tuple(frame.fillers.values())
    form = form_of(syntax, words)
    return Mention(
        expression, tuple(words), head, term, form, syntax.tags[head], "frame", natural, slots, fillers
    )


def _markers(syntax: Syntax, filler: int) -> list[int]:
    # A subject's particle varies with what is the topic, as in Japanese and Korean.
    return [] if syntax.relations[filler] == "nsubj" else syntax.markers(filler)


def _slot(syntax: Syntax, name: str, filler: int, markers: list[int]) -> Slot:
    relation = syntax.relations[filler]
    if markers:
        return Slot(name, relation, spaced([_marker_text(syntax, index, markers) for index in markers]))
    case = syntax.words[filler].features.get("Case")
    is_marked = case not in _UNMARKED_CASES and relation in ("obj", "iobj", "obl")
    return Slot(name, relation, f"Case={case}" if is_marked else "")


def _marker_text(syntax: Syntax, index: int, markers: list[int]) -> str:
    word = syntax.words[index]
    is_inflected_part = len(markers) > 1 and word.upos not in ("ADP", "SCONJ")
    is_derived = fold(word.form).endswith(word.key)
    return fold(word.form) if is_inflected_part or is_derived else word.key


def _term(
    syntax: Syntax, frame: Frame, own: list[int], slots: tuple[Slot, ...], markers: Mapping[int, list[int]]
) -> tuple[str, bool]:
    head = frame.predicate.head
    subjects = [f for f in frame.fillers.values() if syntax.relations[f] in ("nsubj", "csubj")]
    if syntax.language.infinitive_last:
        return _bracketed_term(syntax, frame, own, slots, markers)
    predicate, natural = _predicate(syntax, own, head, subjects)
    before: list[str] = []
    after: list[tuple[int, str]] = []
    for slot, filler in sorted(zip(slots, frame.fillers.values(), strict=True), key=lambda pair: pair[1]):
        text = _slot_text(slot, filler, markers[filler])
        if filler in subjects:
            before.insert(0, text)
        elif filler > head:
            after.append((2 * (syntax.relations[filler] in ("ccomp", "xcomp")), text))
        elif _stays_before(syntax, filler, subjects):
            before.append(text)
        else:
            after.append((syntax.relations[filler] != "obj", text))
            natural = False
    after.sort(key=lambda pair: pair[0])
    return " ".join([*before, predicate, *(text for _, text in after)]), natural


def _bracketed_term(
    syntax: Syntax, frame: Frame, own: list[int], slots: tuple[Slot, ...], markers: Mapping[int, list[int]]
) -> tuple[str, bool]:
    """`mit X beenden`, `X gibt Y an`: nominals precede the rest of the predicate, and clauses follow it."""
    texts: dict[str, list[str]] = {"subject": [], "bare": [], "marked": [], "clause": []}
    for slot, filler in sorted(zip(slots, frame.fillers.values(), strict=True), key=lambda pair: pair[1]):
        place = _PLACES.get(slot.relation, "marked" if markers[filler] else "bare")
        texts[place].append(_slot_text(slot, filler, markers[filler]))
    head = frame.predicate.head
    subjects = [f for f in frame.fillers.values() if syntax.relations[f] in ("nsubj", "csubj")]
    helpers = _helpers(syntax, head)
    if helpers or syntax.is_passive(head) or syntax.tags[head] != "VERB":
        rest = written(syntax, own, {index: _predicative(syntax, index, head) for index in own})
        infinitive = syntax.words[helpers[0]].key if helpers else ""
        rest, natural = f"{rest} {infinitive}".strip(), False
    else:
        rest, natural = verb_term(syntax, own, head)
    *others, infinitive = rest.split()
    reflexive = [others.pop(0)] if others and any(map(syntax.is_reflexive, own)) else []
    words = [*reflexive, *texts["bare"], *texts["marked"], *others, infinitive]
    if subjects and (present := _present(syntax, infinitive, helpers[0] if helpers else head, subjects[0])):
        finite, _, particle = present.partition(" ")
        words, natural = [finite, *words[:-1], particle], True
    elif subjects:
        natural = False
    return " ".join(" ".join([*texts["subject"], *words, *texts["clause"]]).split()), natural


def _predicative(syntax: Syntax, index: int, head: int) -> str:
    is_adjective = index == head and syntax.tags[head] == "ADJ" and shows_lemma(syntax, head)
    return lemma_of(syntax, head) if is_adjective else recased(syntax, index, syntax.words[index].form)[0]


def _present(syntax: Syntax, infinitive: str, verb: int, subject: int) -> str | None:
    """The third person with any separable particle after it, by rule or else as the text has it."""
    form = fold(syntax.words[verb].form)
    if present := syntax.inflector.present(infinitive, form):
        return present
    if not _is_third_person_present(syntax, verb, subject):
        return None
    return " ".join(
        [form, *(fold(syntax.words[i].form) for i in syntax.dependents[verb] if syntax.is_particle(i))]
    )


def _helpers(syntax: Syntax, head: int) -> list[int]:
    """The copula or the passive's auxiliary, if there is one."""
    return [i for i in syntax.dependents[head] if syntax.words[i].deprel in ("cop", "aux:pass")][-1:]


def _slot_text(slot: Slot, filler: int, markers: list[int]) -> str:
    if not markers:
        return f"{slot.name}({slot.marker.removeprefix('Case=')})" if slot.marker else slot.name
    # A stranded preposition, as in `what it depends on`, is far from its filler; a postposition is not.
    return f"{slot.name} {slot.marker}" if markers[0] == filler + 1 else f"{slot.marker} {slot.name}"


def _stays_before(syntax: Syntax, filler: int, subjects: list[int]) -> bool:
    """Whether an argument precedes its verb as a rule, and not as a clitic, a quotation or a topic."""
    language = syntax.language
    if language.verb_final or (language.obliques_first and syntax.markers(filler)):
        return True
    if language.verb_medial:
        return False
    nominals = [
        index
        for index, relation in enumerate(syntax.relations)
        if relation == "obj" and syntax.tags[index] in ("NOUN", "PROPN")
    ]
    if not set(nominals) - {filler}:
        follows_subject = subjects[0] < filler if subjects else syntax.relations[filler] == "obj"
        return follows_subject and syntax.tags[filler] != "PRON"
    return 2 * sum(index < syntax.heads[index] for index in nominals) > len(nominals)


def _predicate(syntax: Syntax, own: list[int], head: int, subjects: list[int]) -> tuple[str, bool]:
    """After a subject the third person of the present, where that is known; otherwise the infinitive."""
    helpers = _helpers(syntax, head)
    forms = {index: fold(syntax.words[index].form) for index in helpers + own}
    finite = helpers[0] if helpers else head
    is_passive = syntax.is_passive(head)
    if syntax.tags[head] == "ADJ" and not is_passive and shows_lemma(syntax, head) and _agrees(syntax, head):
        forms[head] = lemma_of(syntax, head)
    elif _is_participle(syntax, head) and _agrees(syntax, head):
        forms[head] = syntax.inflector.participle(forms[head]) or forms[head]
    if subjects and _is_third_person_present(syntax, finite, subjects[0]):
        # A parser may leave out the features that tell `are` from `is`.
        term = _conjugated(syntax, forms, finite) if helpers else None
        return term or written(syntax, sorted(forms), forms), not (helpers and _agrees(syntax, head))
    # A passive with no auxiliary can be conjugated only where it is a verb form of its own, as in Swedish.
    is_synthetic = syntax.has(head, "Voice=Pass") and not syntax.has(head, "VerbForm=Part")
    can_conjugate = helpers or is_synthetic or not is_passive
    if subjects and can_conjugate and (term := _conjugated(syntax, forms, finite)):
        return term, False
    if syntax.tags[head] == "VERB" and not is_passive and not helpers:
        term, natural = verb_term(syntax, own, head)
        return term, natural and not subjects
    for helper in helpers:
        forms[helper] = syntax.words[helper].key
    return written(syntax, sorted(forms), forms), False


def _conjugated(syntax: Syntax, forms: Mapping[int, str], verb: int) -> str | None:
    """The predicate with a present tense that the text does not show."""
    language = syntax.language
    present = syntax.inflector.present(syntax.words[verb].key, forms[verb])
    if present is None or not syntax.has_lemmas:
        return None
    texts = {index: form for index, form in forms.items() if not syntax.is_reflexive(index)}
    texts[verb] = language.third_person_reflexive.format(present) if len(texts) < len(forms) else present
    order = sorted(
        texts, key=lambda index: (index > verb or not syntax.is_negation(index), index != verb, index)
    )
    return written(syntax, order, texts)


def _is_third_person_present(syntax: Syntax, verb: int, subject: int) -> bool:
    if not syntax.has(verb, "Tense=Pres") or any(syntax.has(verb, feature) for feature in _NOT_CITED):
        return False
    if syntax.has(verb, "Person=3") and syntax.has(verb, "Number=Sing"):
        return True
    is_plain = fold(syntax.words[verb].form) != syntax.words[verb].key and syntax.is_finite(verb)
    return is_plain and not any(syntax.has(subject, feature) for feature in _NOT_CITED)


def _is_participle(syntax: Syntax, head: int) -> bool:
    return syntax.tags[head] == "VERB" and syntax.is_passive(head) and not syntax.is_finite(head)


def _agrees(syntax: Syntax, index: int) -> bool:
    """Whether an adjective or a participle has an ending from its subject."""
    return any(syntax.has(index, f) for f in ("Gender=Fem", "Gender=Neut", "Number=Plur"))
