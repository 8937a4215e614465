"""Gives senses their ids. An id is a digest of two expressions, and stays with the sense that has them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import count

from lexweave.concepts.decisions import UNDECIDED
from lexweave.concepts.identity import concept_id_of
from lexweave.concepts.segments import Support
from lexweave.concepts.senses import Sense


def named(
    senses: Sequence[Sense],
    earlier: Mapping[str, Sequence[str]],
    taken: Callable[[list[str]], Collection[str]],
) -> dict[str, Sense]:
    """By id. `earlier` has the ids that people may have seen, the best known first, each with its two keys.

    `taken` picks out the ids that other concepts have.
    """
    found = {sense.decision.id: sense for sense in senses if sense.decision is not UNDECIDED}
    holders: dict[str, set[int]] = defaultdict(set)
    for place, sense in enumerate(senses if earlier else ()):
        for key in sense.keys:
            holders[key].add(place)
    is_named = [sense.decision is not UNDECIDED for sense in senses]
    for concept_id, keys in earlier.items():
        places = sorted(holders[keys[0]] & holders[keys[1]]) if keys and concept_id not in found else []
        place = max(places, key=lambda n: min(senses[n].keys[key] for key in keys), default=-1)
        if places and not is_named[place]:
            found[concept_id], is_named[place] = senses[place], True
    waiting = [(sense, _ids(sense)) for sense, done in zip(senses, is_named, strict=True) if not done]
    while waiting:
        wanted = [next(ids) for _, ids in waiting]
        refused, left = taken(wanted), []
        for concept_id, each in zip(wanted, waiting, strict=True):
            if concept_id in refused or concept_id in found:
                left.append(each)
            else:
                found[concept_id] = each[0]
        waiting = left
    return found


def _ids(sense: Sense) -> Iterator[str]:
    first, *others = sense.name
    yield from (concept_id_of(first, other) for other in others)
    yield from (concept_id_of(*sense.name, str(number)) for number in count())


def name_of(concept_id: str, keys: Sequence[str]) -> list[str]:
    """The two keys whose digest the id is, if they are among these."""
    pairs = ([one, other] for n, one in enumerate(keys) for other in keys[n + 1 :])
    return sorted(next((pair for pair in pairs if concept_id_of(*pair) == concept_id), ()))


def heirs(placed: Sequence[tuple[Support, str]]) -> dict[str, str]:
    """For each id that some occurrences had or succeeded, the id that most of them have now."""
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for support, concept_id in placed:
        for old in {support.concept, *support.succeeds} - {""}:
            votes[old][concept_id] += 1
    return {old: min(own, key=lambda each: (-own[each], each)) for old, own in votes.items()}
