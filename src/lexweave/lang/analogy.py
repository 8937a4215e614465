"""Changes a word's ending as those of the words that end alike were changed."""

from collections import Counter, defaultdict

from rapidfuzz.distance import Prefix

_LONGEST_ENDING = 5
_LONGEST_CUT = 20
_SHORTEST_STEM = 2
_DOUBT = 0.5


class Analogy:
    def __init__(self) -> None:
        self._changes: dict[str, Counter[tuple[int, str]]] = defaultdict(Counter)

    def add(self, word: str, changed: str) -> None:
        stem = Prefix.similarity(word, changed)
        cut = len(word) - stem
        longest = min(max(_LONGEST_ENDING, cut), len(word))
        for length in range(cut, longest + 1) if stem >= _SHORTEST_STEM else ():
            self._changes[word[len(word) - length :]][cut, changed[stem:]] += 1

    def guesses(self, word: str) -> dict[str, float]:
        """With their probabilities. A longer ending overrules a shorter one, as far as its evidence goes."""
        guesses: dict[str, float] = {}
        for length in range(min(len(word) - _SHORTEST_STEM, _LONGEST_CUT) + 1):
            if changes := self._changes.get(word[len(word) - length :]):
                total = changes.total() + _DOUBT
                guesses = {guess: share * _DOUBT / total for guess, share in guesses.items()}
                for (cut, ending), count in changes.items():
                    guess = word[: len(word) - cut] + ending
                    guesses[guess] = guesses.get(guess, 0) + count / total
        return guesses
