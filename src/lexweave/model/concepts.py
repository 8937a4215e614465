"""Mentions, occurrences and concepts."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, Literal, NamedTuple, Protocol, Self, TypeVar

from lexweave.errors import LexweaveError
from lexweave.model.forms import TermForms
from lexweave.model.origin import Origin
from lexweave.model.relatives import Relative
from lexweave.model.tables import Table, brief
from lexweave.model.traces import Trace
from lexweave.model.trees import Sentence

T = TypeVar("T")
Kind = Literal["word", "phrase", "frame"]
Verdict = Literal["+", "=", "-"]

DEFAULT_MIN_SCORE = 0.5


class Slot(NamedTuple):
    """An argument of a frame. Slots that correspond have the same name in every language."""

    name: str
    relation: str
    marker: str
    """Its adposition's lemma, else its case as in `Case=Dat`, else empty."""


class Mention(NamedTuple):
    """An expression where it stands in one sentence."""

    expression: str
    """Its identity within the language, the same for every inflection. For one word, the `Word.key`."""
    words: tuple[int, ...]
    """Indices, ascending. The fillers of slots are not among them."""
    head: int
    term: str
    """Its citation form, as far as this sentence shows it."""
    form: str
    """Its words as they are written here."""
    upos: str
    kind: Kind
    natural: bool = True
    """False when `term` is a makeshift, which any other mention's natural term should displace."""
    slots: tuple[Slot, ...] = ()
    fillers: tuple[int, ...] = ()
    """The index of the head of each slot's filler."""
    inflected: bool = False
    """True when the base form could not be told, so that `term` is as the text has it."""
    plural: str = ""
    """If it is in the plural here, its citation form in the plural, or `term` if that cannot be told."""
    plausibility: float = 1.0
    """The probability that `term` is a whole and fitting translation, given that the links are right."""


def commonest(values: Sequence[T]) -> T:
    """Between equals, lower case comes first."""
    if len(values) == 1:
        return values[0]
    counts = Counter(values)
    return min(counts, key=lambda value: (-counts[value], str(value).swapcase()))


def shown_text(mentions: Sequence[Mention]) -> str:
    """Of one expression: a citation form that a sentence vouches for, or else one that was made by rule."""
    cited = [m.term for m in mentions if m.natural] or [m.term for m in mentions if not m.inflected]
    return commonest(cited or [m.term for m in mentions])


class Occurrence(NamedTuple):
    """Mentions in two or more languages of a segment that say the same."""

    mentions: Mapping[str, Mention]
    """By language."""
    score: float
    reasons: tuple[str, ...]
    compositional: bool = True
    """Whether it follows word by word."""


class Counterpart(NamedTuple):
    """Where a mention's links lead in another language."""

    mention: Mention
    score: float
    reasons: tuple[str, ...]


@dataclass(frozen=True)
class Evidence:
    """One occurrence of a concept. Its mappings are by language."""

    corpus: str
    segment: str
    sentences: Mapping[str, str] = field(repr=False)
    """The sent_id of each sentence."""
    words: Mapping[str, Sequence[int]] = field(repr=False)
    """CoNLL-U ids."""
    reasons: Sequence[str] = field(repr=False)
    """Those of all its languages together."""
    score: float
    run: str = field(repr=False)
    """That of its first two languages. Each term's own is in `traces`."""
    texts: Mapping[str, str]
    spans: Mapping[str, Sequence[tuple[int, int]]] = field(repr=False)
    """Where the words stand in `texts`, as character offsets."""
    origins: Mapping[str, Origin] = field(default_factory=dict, repr=False)
    """The file, line and unit of each language that was given as text."""
    traces: Mapping[str, Trace] = field(default_factory=dict, repr=False)
    """From `why` and `evidence`: each term's links, path, run and file."""

    def __repr__(self) -> str:
        marked = {
            lang: " ".join(text[slice(*span)] for span in self.spans[lang])
            for lang, text in self.texts.items()
        }
        return brief(self, self.corpus, self.segment, marked)


class ConceptSource(Protocol):
    """What a concept asks its store."""

    def forms(self, concept_id: str, lang: str | None) -> Table[TermForms]: ...
    def evidence(self, concept_id: str, lang: str | None, *, limit: int | None) -> Table[Evidence]: ...
    def related(self, concept_id: str, *, limit: int) -> dict[str, Table["Concept"]]: ...
    def relatives(self, text: str, lang: str | None) -> Table[Relative]: ...


class _Sourced:
    """The store is no field, so it stays out of records, comparisons and pickles."""

    __slots__ = ("_source",)
    _source: ConceptSource

    def _leading_to(self, source: ConceptSource) -> Self:
        object.__setattr__(self, "_source", source)
        return self

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    @property
    def _store(self) -> ConceptSource:
        if not hasattr(self, "_source"):
            raise LexweaveError("this concept is a copy that knows no store; get it with store.concept(id)")
        return self._source


@dataclass(frozen=True)
class OwnEntry:
    """What a concept has besides, if it is an entry of a dictionary or of the termbase."""

    dictionary: str
    """Its name; empty for the termbase."""
    id: str
    """As the dictionary's file gives it."""
    ili: str
    definition: str
    proposed: Sequence[str]
    """The languages whose terms are proposals."""
    concepts: Sequence[str]
    """The ids of the concepts that hold the evidence for those."""


@dataclass(frozen=True)
class Concept(_Sourced):
    """One meaning. Its mappings are by language. `evidence`, `inferred` and `forms` play no part in `==`."""

    id: str
    kind: Kind
    score: float
    """The probability that two of its languages, the two surest, translate each other."""
    count: int
    """How many of its occurrences have a term in its first language, or in those that were asked for."""
    terms: Mapping[str, Sequence[str]]
    """Citation forms, best first. Those below the least score that was asked for are left out."""
    scores: Mapping[str, float] = field(default_factory=dict, repr=False)
    """For each language, the probability that its best term is right."""
    pos: Mapping[str, str] = field(default_factory=dict, repr=False)
    """The tag of the best term's head."""
    slots: Mapping[str, Sequence[Slot]] = field(default_factory=dict, repr=False)
    compositional: bool = field(default=True, repr=False)
    verdict: Verdict | None = None
    inferred: Mapping[str, Sequence[str]] = field(default_factory=dict, repr=False, compare=False)
    """From `lookup`: terms that no sentence pairs with the one looked up, found through a third language."""
    evidence: Sequence[Evidence] = field(default=(), repr=False, compare=False)
    inflected: Sequence[str] = field(default=(), repr=False)
    """The languages whose best term is as a text has it, since its base form could not be told."""
    term_scores: Mapping[str, Sequence[float]] = field(default_factory=dict, repr=False)
    """For each of `terms`, the probability that it is right."""
    term_counts: Mapping[str, Sequence[int]] = field(default_factory=dict, repr=False)
    """For each of `terms`, how many occurrences have it."""
    forms: Mapping[str, Sequence[TermForms]] = field(default_factory=dict, repr=False, compare=False)
    """From `lookup` and in exports: for each of `terms`, its attested forms, gender and other features."""
    entry: OwnEntry | None = field(default=None, repr=False)
    """From `lookup`, for one of your own entries. It may have no evidence, and one language alone."""

    def __hash__(self) -> int:
        return hash(self.id)

    def __repr__(self) -> str:
        return brief(self, self.id, {lang: texts[0] for lang, texts in self.terms.items()})

    def words(self, lang: str | None = None) -> Table[TermForms]:
        """Its terms with their forms, gender and other features, as `store.forms` gives them.

        Args:
            lang: Only those in this language.

        >>> store.lookup("riva")[0].words("it")[0].gender
        'Fem'
        """
        return self._store.forms(self.id, lang)

    def occurrences(self, lang: str | None = None, *, limit: int | None = None) -> Table[Evidence]:
        """Its evidence, surest first, as `store.evidence` gives it.

        Args:
            lang: Only the occurrences that have this language.
            limit: At most so many.

        >>> store.lookup("riva")[0].occurrences(limit=1)
        [<Evidence 'demo', 'flood-...', {'en': 'bank', 'it': 'riva', 'sv': 'strand...'}>]
        """
        return self._store.evidence(self.id, lang, limit=limit)

    def related(self, *, limit: int = 20) -> dict[str, Table["Concept"]]:
        """The concepts next to it, as `store.related` gives them: `senses`, `parts` and `wholes`.

        Args:
            limit: At most so many of each sort.

        >>> store.lookup("riva")[0].related()["senses"]
        [<Concept 'c...', {'en': 'bank', 'it': 'banca', 'sv': 'bank'}>]
        """
        return self._store.related(self.id, limit=limit)

    def relatives(self, lang: str | None = None) -> Table[Relative]:
        """What `store.relatives` gives for its best term: senses, synonyms, broader and narrower terms.

        Args:
            lang: That term's language; by default its first.

        >>> [each.term for each in store.lookup("water level")[0].relatives()]
        ['level']
        """
        code = lang or next(iter(self.terms))
        texts = self.terms.get(code) or [word.term for word in self.words(code)]
        return self._store.relatives(texts[0], code) if texts else Table()

    def record(self) -> dict[str, Any]:
        """What `--json` prints. It leaves out empty `slots`, `inferred`, `evidence`, `forms` and `entry`.

        >>> store.lookup("riva")[0].record()["terms"]["en"]
        ['bank']
        """
        record = vars(self) | {
            "slots": {
                lang: [slot._asdict() for slot in slots] for lang, slots in self.slots.items() if slots
            },
            "evidence": [
                {key: value for key, value in asdict(each).items() if value or key != "traces"}
                for each in self.evidence
            ],
            "forms": {lang: list(map(asdict, own)) for lang, own in self.forms.items()},
            "entry": self.entry and asdict(self.entry),
        }
        optional = ("slots", "inferred", "evidence", "forms", "entry")
        return {key: value for key, value in record.items() if value or key not in optional}


class Exemplar(NamedTuple):
    """One of a concept's terms, with a tree that shows its structure."""

    term: str
    share: float
    """Its part of the concept's evidence in this language."""
    mention: Mention
    sentence: Sentence


class Entry(NamedTuple):
    """A concept with what a grammar needs of it: for each language, its terms' exemplars, best first."""

    concept: Concept
    exemplars: Mapping[str, Sequence[Exemplar]]


class TermInContext(NamedTuple):
    """A term as one sentence uses it."""

    text: str
    upos: str
    sentence: str
    sent_id: str
    """Empty if the sentence has none."""
    approved: bool = False
    forms: TermForms | None = None


class ConceptInContext(NamedTuple):
    id: str
    kind: Kind
    score: float
    seen: int
    verdict: Verdict | None
    terms: Mapping[str, Sequence[TermInContext]]
    """Each language's, best first."""
