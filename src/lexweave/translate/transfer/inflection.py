"""The forms of a lemma: those that the store has seen, and others by analogy with words that end alike."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from lexweave.extract.orthography import in_case_of
from lexweave.lang.analogy import Analogy
from lexweave.model.trees import Sentence, Word, without_compound_marks

Bundle = tuple[tuple[str, str], ...]

_GUESS = 0.5
_INHERENT = ("Gender", "Animacy", "NounClass")


def bundle_of(features: dict[str, str]) -> Bundle:
    return tuple(sorted(features.items()))


def free_words(sentence: Sentence) -> Iterator[Word]:
    """Leaves out the content words of contractions: `far` in `farlo` is no form to use alone."""
    bound = {index for token in sentence.multiword_tokens for index in range(token.start, token.stop)}
    return (word for index, word in enumerate(sentence.words) if index not in bound or not word.is_content)


class Paradigms:
    def __init__(self, words: Iterable[tuple[Word, int]]) -> None:
        """From target words, each with the number of times that it was seen."""
        self._forms: dict[tuple[str, str], dict[Bundle, Counter[str]]] = defaultdict(
            lambda: defaultdict(Counter)
        )
        for word, count in words:
            lemma = without_compound_marks(word.lemma)
            self._forms[lemma, word.upos][bundle_of(word.features)][in_case_of(lemma, word.form)] += count
        self._analogies: dict[tuple[str, Bundle], Analogy] = defaultdict(Analogy)
        for (lemma, upos), paradigm in self._forms.items():
            for bundle, forms in paradigm.items():
                self._analogies[upos, bundle].add(lemma, forms.most_common(1)[0][0])

    def inherent(self, lemma: str, upos: str) -> dict[str, str]:
        """The features that a noun has in all its forms."""
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for bundle, forms in self._forms.get((lemma, upos), {}).items() if upos in ("NOUN", "PROPN") else ():
            for name, value in bundle:
                if name in _INHERENT:
                    counts[name][value] += forms.total()
        return {name: values.most_common(1)[0][0] for name, values in counts.items()}

    def has(self, lemma: str, upos: str, form: str) -> bool:
        return any(form in forms for forms in self._forms.get((lemma, upos), {}).values())

    def commonest(self, lemma: str, upos: str) -> str:
        forms = sum(self._forms.get((lemma, upos), {}).values(), Counter[str]())
        return forms.most_common(1)[0][0] if forms else lemma

    def forms(self, lemma: str, upos: str, bundle: Bundle) -> dict[str, float]:
        """The lemma's possible forms for a bundle of features, with how far each can be trusted."""
        paradigm = self._forms.get((lemma, upos), {})
        if seen := paradigm.get(bundle):
            return {form: count / seen.total() for form, count in seen.items()}
        guesses = self._analogies[upos, bundle].guesses(lemma)
        attested = {form for forms in paradigm.values() for form in forms}
        return {form: share * (1 if form in attested else _GUESS) for form, share in guesses.items()}
