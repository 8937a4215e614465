"""Gives each piece its features, from the source and from the words it agrees with, and then its form."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from heapq import nlargest

from anyascii import anyascii

from lexweave.extract.orthography import in_case_of
from lexweave.model.trees import CONTENT_TAGS, fold
from lexweave.translate.transfer.classifiers import Classifiers, Cue
from lexweave.translate.transfer.inflection import Bundle, Paradigms, bundle_of
from lexweave.translate.transfer.source_features import SourceFeatures
from lexweave.translate.transfer.target_tree import FUSED, Piece, top_down
from lexweave.translate.transfer.training_trees import TrainingTree

_NOMINALS = ("NOUN", "PROPN", "PRON", "NUM")
_AGREEMENT = ("Gender", "Number", "Person", "Case", "Definite", "Animacy", "NounClass")
_BUNDLES_TRIED = 6
_PRECEDENT = 0.15
_VOWELS = frozenset("aeiou")


class Agreement:
    def __init__(self, examples: Iterable[TrainingTree]) -> None:
        self._bundles: Classifiers[Bundle] = Classifiers(lambda bundle: [bundle, *bundle])
        self._closed_forms: Classifiers[str] = Classifiers()
        self._before_vowel: dict[str, Counter[bool]] = defaultdict(Counter)
        self._renderings: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for example in examples:
            for piece, following in zip(example.pieces, [*example.pieces[1:], None], strict=False):
                if piece.upos == "PUNCT" or (piece.source is None and piece.upos in ("NOUN", "VERB")):
                    continue
                cues = _cues(example.source, piece)
                self._bundles.observe(piece.upos, cues, bundle_of(piece.features))
                form = in_case_of(piece.lemma, piece.form)
                if piece.upos not in CONTENT_TAGS:
                    cues = [*cues, *_form_cues(piece, following)]
                    self._closed_forms.observe((piece.lemma, piece.upos), cues, form)
                    self._before_vowel[form][_opens_with_vowel(following)] += 1
                elif piece.source is not None:
                    self._renderings[fold(example.source.word(piece.source).form), piece.lemma][form] += 1

    def inflect(
        self, source: SourceFeatures, roots: Iterable[Piece], arranged: Sequence[Piece], paradigms: Paradigms
    ) -> None:
        # Nouns settle their own features, and other words follow them.
        for piece in sorted(top_down(roots), key=lambda piece: piece.upos not in _NOMINALS):
            if piece.upos != "PUNCT" and not (piece.form and piece.features):
                self._settle(source, piece, paradigms)
        # From the right, because a function word's form may depend on how the next word begins.
        following = None
        for piece in reversed(arranged):
            piece.form = (
                piece.form
                or self._closed_form(source, piece, following)
                or paradigms.commonest(piece.lemma, piece.upos)
            )
            following = piece

    def _closed_form(self, source: SourceFeatures, piece: Piece, following: Piece | None) -> str:
        cues = _cues(source, piece) + _form_cues(piece, following)
        weights = self._closed_forms.weigh((piece.lemma, piece.upos), cues)
        vowel = _opens_with_vowel(following)

        def fitness(form: str) -> float:
            """A form such as `l'` has been seen often, and never before this kind of sound."""
            seen = self._before_vowel[form]
            return weights[form] / (1 if seen[vowel] else 1 + seen.total())

        return max(weights, key=fitness, default="")

    def _settle(self, source: SourceFeatures, piece: Piece, paradigms: Paradigms) -> None:
        given = paradigms.inherent(piece.lemma, piece.upos) | piece.features
        weights = self._bundles.weigh(piece.upos, _cues(source, piece))
        fitting = {bundle: p for bundle, p in weights.items() if given.items() <= set(bundle)} or weights
        likeliest = nlargest(_BUNDLES_TRIED, fitting, key=fitting.__getitem__)
        piece.features = dict(likeliest[0] if likeliest else ()) | given
        is_name = piece.upos == "PROPN" and piece.form == piece.lemma
        if piece.upos not in CONTENT_TAGS or (piece.form and not is_name):
            return
        forms: dict[str, float] = defaultdict(float)
        for bundle in likeliest if piece.relation != FUSED else ():
            for form, trust in paradigms.forms(piece.lemma, piece.upos, bundle).items():
                forms[form] += fitting[bundle] * trust
        if forms and piece.source is not None:
            # What the same source form became before helps with irregular words.
            earlier = self._renderings.get((fold(source.word(piece.source).form), piece.lemma), Counter())
            total = sum(fitting.values())
            for form, count in earlier.items():
                if form in forms or paradigms.has(piece.lemma, piece.upos, form):
                    forms[form] += _PRECEDENT * total * count / (earlier.total() + 1)
        if piece.plural not in ("", piece.lemma):
            forms.pop(piece.lemma, None)
        best = max(forms, key=forms.__getitem__, default=piece.plural or piece.lemma)
        # An unknown name may take an ending, but is otherwise left as it is.
        if not piece.form or (best.startswith(piece.form) and "Case" in piece.features):
            piece.form = best


def _cues(source: SourceFeatures, piece: Piece) -> list[Cue]:
    lemma, head = fold(piece.lemma), piece.head
    cues = [
        *source.grammar(piece.source),
        ("lemma", lemma),
        ("ending", lemma[-2:]),
        ("relation", piece.relation),
    ]
    if piece.source is not None:
        cues.append(("source", fold(source.word(piece.source).form)))
    cues += _helpers(piece)
    if head is None:
        return cues + _subject_cues(source, piece, piece)
    if piece.upos not in _NOMINALS or head.upos in _NOMINALS:
        shared = tuple((name, head.features[name]) for name in _AGREEMENT if name in head.features)
        cues += [
            (piece.relation, "head", shared),
            *((piece.relation, "head", item) for item in head.features.items()),
        ]
    if piece.upos in CONTENT_TAGS:
        cues.append(("head lemma", fold(head.lemma), piece.relation))
    if piece.upos == "AUX":
        cues += [("for", cue) for cue in (*source.grammar(head.source), *_helpers(head))]
    elif piece.base_relation in ("amod", "conj"):
        cues += [("beside", cue) for cue in _helpers(head)]
    return cues + _subject_cues(source, piece, head if piece.upos == "AUX" else piece)


def _helpers(piece: Piece) -> list[Cue]:
    return [
        ("with", p.relation, p.lemma)
        for p in piece.dependents
        if p.upos not in CONTENT_TAGS and p.upos != "PUNCT"
    ]


def _subject_cues(source: SourceFeatures, piece: Piece, predicate: Piece) -> list[Cue]:
    if piece.upos not in ("VERB", "AUX", "ADJ"):
        return []
    cues: list[Cue] = []
    subject = _subject(predicate)
    if subject is not None and subject.upos in _NOMINALS:
        helpers = tuple(p.lemma for p in predicate.dependents if p.upos == "AUX")
        features = {name: value for name, value in subject.features.items() if name in _AGREEMENT}
        if any(other.relation == "conj" for other in subject.dependents):
            features["Number"] = "Plur"
        for item in features.items():
            cues += [("subject", item), ("subject", item, helpers)]
    elif predicate.source is not None:
        # The target may leave a pronoun unsaid, and still agree with it.
        cues += [("unsaid", item) for item in source.word(source.subject(predicate.source)).features.items()]
    return cues


def _subject(predicate: Piece) -> Piece | None:
    own = next((piece for piece in predicate.dependents if piece.base_relation == "nsubj"), None)
    if predicate.base_relation == "acl" and (own is None or own.upos == "PRON"):
        return predicate.head
    if own is None and predicate.head and predicate.base_relation in ("conj", "xcomp"):
        return _subject(predicate.head) if predicate.head.base_relation != "conj" else None
    return own


def _opening(piece: Piece | None) -> str:
    return anyascii(piece.form[:2]).lower()[:2] if piece else ""


def _opens_with_vowel(piece: Piece | None) -> bool:
    return _opening(piece)[:1] in _VOWELS


def _form_cues(piece: Piece, following: Piece | None) -> list[Cue]:
    letters, vowel = _opening(following), _opens_with_vowel(following)
    head = piece.head.features if piece.head else {}
    return [
        *(("own", item) for item in piece.features.items() if item[0] in _AGREEMENT),
        ("next", letters[:1]),
        ("next", letters[:1], letters[1:] in _VOWELS),
        ("vowel", vowel),
        ("vowel", vowel, head.get("Number"), head.get("Gender")),
    ]
