"""The methods that ask across languages."""

from functools import partial

from lexweave.errors import InputError
from lexweave.lexicon.base import StoreBase
from lexweave.lexicon.search.relatives import relatives, senses_by_word
from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.relatives import Colexification, Relative
from lexweave.model.tables import Stream, Table
from lexweave.store.corpora import find_languages
from lexweave.store.questions import colexifications
from lexweave.writing.atomic import Destination


class Questions(StoreBase):
    """What translations tell of a language."""

    def relatives(
        self,
        text: str,
        lang: str | None = None,
        *,
        min_score: float = DEFAULT_MIN_SCORE,
        limit: int | None = None,
    ) -> Table[Relative]:
        """A term's senses, synonyms, and broader and narrower terms, as the command `related` lists them.

        Args:
            text: A word or phrase, in any case and any inflection.
            lang: Its language.
            min_score: The least score of a synonym.
            limit: At most so many of each relation.

        >>> [(each.relation, each.term) for each in store.relatives("water level", "en")]
        [('broader', 'level')]
        """
        return Table(relatives(self._graph, text, lang, min_score, limit))

    def colexifications(
        self,
        lang: str,
        other: str,
        *,
        term: str | None = None,
        min_score: float = DEFAULT_MIN_SCORE,
        min_count: int = 2,
        limit: int | None = None,
    ) -> Stream[Colexification]:
        """Where one language has one word for what another keeps apart, the best attested words first.

        Args:
            lang: The language with one word.
            other: The language with two.
            term: Only this word of `lang`.
            min_score: The least score.
            min_count: How often each meaning must occur.
            limit: At most so many.

        >>> [(each.term, sorted(each.meanings)) for each in store.colexifications("en", "it", term="bank")]
        [('bank', ['banca', 'riva'])]
        """
        lang, other = find_languages(self._graph, [lang, other])
        if lang == other:
            raise InputError(f'name a language other than "{lang}" to compare it with')
        keys = None if term is None else list(senses_by_word(self._graph, term, lang))
        return Stream(
            colexifications(self._graph, lang, other, keys, limit, min_score=min_score, min_count=min_count)
        )

    def project(
        self,
        corpus: str,
        source: str,
        target: str,
        key: str,
        output: Destination = None,
        *,
        min_score: float = 0.0,
    ) -> int:
        """Writes a language's CoNLL-U with another's MISC annotation, and counts the words that got it.

        Args:
            corpus: Its name in the store.
            source: The language that has the annotation.
            target: The language that gets it.
            key: Its name in MISC, as `NER` in `NER=B-PER`.
            output: The file to write. None is standard output.
            min_score: Follow only links that score at least this.

        >>> store.project("demo", "en", "it", "Animacy", "it.conllu")
        Traceback (most recent call last):
        lexweave.errors.NotFoundError: no en word of corpus "demo" has "Animacy" in its MISC column
        """
        from lexweave.lexicon.exports.settling import between_jobs
        from lexweave.lexicon.search.projecting import project

        work = partial(project, self._graph, corpus, source, target, key, output, min_score)
        return between_jobs(self._graph, work, output)
