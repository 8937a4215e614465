"""Asks the graph about terms: their forms, their relatives, and what they leave unsaid."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from lexweave.model.forms import Sighting, TermForms
from lexweave.store.queries import Reader, row_limit


class Attested:
    """The forms that some concepts' occurrences have, read in one query."""

    def __init__(
        self, reader: Reader, ids: Iterable[str], langs: Sequence[str] = (), window: int | None = None
    ) -> None:
        self._tags: dict[tuple[str, str, str], str] = {}
        self._sightings: dict[tuple[str, str, str], list[Sighting]] = defaultdict(list)
        rows = reader.rows("questions/forms", ids=sorted({*ids}), langs=[*langs], window=row_limit(window))
        for concept_id, terms, found in (concept for (concepts,) in rows for concept in concepts):
            texts = {(lang, expression): text for lang, expression, text, _ in terms}
            self._tags |= {(concept_id, lang, text): tag for lang, _, text, tag in sorted(terms)}
            for lang, expression, form, feats, times in found:
                if text := texts.get((lang, expression)):
                    self._sightings[concept_id, lang, text].append((form, feats, times))

    def forms(self, ids: Sequence[str], terms: Mapping[str, Iterable[str]]) -> dict[str, list[TermForms]]:
        """For each of the terms, by language, what these concepts have of it together."""
        return {lang: [self._of(ids, lang, text) for text in texts] for lang, texts in terms.items()}

    def _of(self, ids: Sequence[str], lang: str, text: str) -> TermForms:
        keys = [key for each in ids if (key := (each, lang, text)) in self._tags]
        sightings = (sighting for key in keys for sighting in self._sightings[key])
        return TermForms.of(lang, text, self._tags[keys[0]] if keys else "", sightings)
