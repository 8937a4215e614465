"""Makes the store what it would be without a run, from what the journals of its corpus's runs have noted."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import combinations
from typing import TypeVar

from lexweave.align.corrections import Correction
from lexweave.concepts.language_pairs import LanguagePair
from lexweave.concepts.naming import name_of
from lexweave.concepts.segments import AlignedSegment, Alignment
from lexweave.errors import InputError
from lexweave.lexicon.catching_up import concerns_all
from lexweave.lexicon.decisions.correcting import apply_corrections
from lexweave.lexicon.history.replaying import Standing, replayed_links, replayed_texts
from lexweave.lexicon.retexting import TextChange, prepared, retext
from lexweave.lexicon.rewriting import rederived, rewrite_in_job
from lexweave.model.versions import Version
from lexweave.progress import progress
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.store import corrections, displaced
from lexweave.store.backlog import note_changed_families, note_changed_links
from lexweave.store.concept_history import noted_steps
from lexweave.store.corpora import corpora, segment_key
from lexweave.store.displaced import FormerLinks, FormerText
from lexweave.store.graph import Graph
from lexweave.store.known import count_feedback
from lexweave.store.queries import Transaction, batches
from lexweave.store.runs import Run
from lexweave.store.segments import load_segments, made_by_runs, of_pair, segment_keys
from lexweave.store.sentences import stored_versions

T = TypeVar("T")


class TakingBack:
    """It reads the store when it is made. Segments are named by their keys."""

    def __init__(self, graph: Graph, history: Sequence[Run], target: Run) -> None:
        _refuse_if_final(target)
        self._graph, self.target = graph, target
        self._runs = {run.id: run for run in history if run.corpus == target.corpus}
        self.flipped = dict(self._flips())
        """Whether each run whose standing changes is to count."""
        self.live = {
            run.id: run
            for run in self._runs.values()
            if self.flipped.get(run.id, run.status != "removed") and not _takes_back(run)
        }
        touched, corpus = self._touched(), corpora(graph).get(target.corpus)
        self.is_afresh = bool(target.has_journal and self.later and corpus and concerns_all(0, corpus))
        """Whether the later runs are redone whole. In a small corpus, each link depends on all the text."""
        if self.is_afresh:
            touched = dict.fromkeys(segment_keys(graph, target.corpus), False) | touched
        self.keys = sorted(touched)
        if not target.has_journal and not self.keys and target.command != "import-links":
            raise InputError(
                f"run {target.id} is from an earlier release, which did not note what it changed"
            )
        self._texts = self._by_key(
            displaced.former_texts(graph, self._runs), lambda each: each.version.segment
        )
        self._links = self._by_key(displaced.former_links(graph, self._runs), lambda each: each.segment)
        self.changes: dict[str, list[TextChange]] = {}
        """Their sentences are filled in as they are written."""
        self.standing: dict[str, dict[str, Standing]] = {}
        self._displacing: set[tuple[str, str]] = set()
        self._replay_texts()
        self.relinked = {key for key in self.keys if touched[key] or self.going(key) or self.returning(key)}
        """The segments whose links may change."""

    def _flips(self) -> Iterator[tuple[str, bool]]:
        """Taking back a taking back brings its run back."""
        run, counts = self.target, False
        yield run.id, counts
        while _takes_back(run):
            run, counts = self._runs[run.settings["run"]], not counts
            yield run.id, counts

    def _key(self, segment: str) -> str:
        return segment_key(self.target.corpus, segment)

    def _touched(self) -> dict[str, bool]:
        """The segments that the flipped runs have given or changed, each with whether its links are too."""
        graph, flipped = self._graph, self.flipped.keys()
        texts, links = displaced.former_texts(graph, self._runs), displaced.former_links(graph, self._runs)
        # What another run has withdrawn first, these would have withdrawn too.
        released = {each for run in flipped for each in self._runs[run].released}
        removed = {self._runs[run].settings.get("lang") for run in flipped}
        given = (
            old.segment
            for by, (old, _) in texts
            if by in flipped or old.run in flipped or old.lang in removed or released.intersection(old.files)
        )
        linked = (each.segment for by, each in links if by in flipped or each.author in flipped)
        made = dict.fromkeys(map(self._key, given), False) | made_by_runs(graph, flipped)
        return made | dict.fromkeys(map(self._key, linked), True)

    def _by_key(
        self, noted: Iterable[tuple[str, T]], segment_of: Callable[[T], str]
    ) -> dict[str, list[tuple[str, T]]]:
        found: dict[str, list[tuple[str, T]]] = {key: [] for key in self.keys}
        for by, each in noted:
            found.get(self._key(segment_of(each)), []).append((by, each))
        return found

    def _in_order(self, noted: Sequence[tuple[str, T]], current: Iterable[T]) -> list[T]:
        """What the target found comes first, and then the latest."""
        found = [each for by, each in noted if by == self.target.id]
        return [*found, *current, *(each for _, each in reversed(noted))]

    def _replay_texts(self) -> None:
        stored = {self._key(name): sides for name, sides in stored_versions(self._graph, self.keys).items()}
        runs, is_reordered = list(self.live.values()), any(run.released for run in self.later)
        for key in self.keys:
            olds, noted = stored.get(key, {}), [(by, each.version) for by, each in self._texts[key]]
            self.standing[key] = standing = replayed_texts(
                self._in_order(noted, olds.values()), runs, self._displacing
            )
            news = {lang: each.version for lang, each in standing.items()}
            # Later runs that have set no order have kept the one that the target set.
            found = {
                each.lang: each.place for by, each in noted[::-1] if by == self.target.id and not is_reordered
            }
            for lang in found.keys() & news.keys():
                order = {name: getattr(found[lang], name) for name in ("position", "number")}
                news[lang] = news[lang]._replace(place=news[lang].place._replace(**order))
            places = (*found.values(), *(each.place for lang, each in news.items() if each != olds.get(lang)))
            position = places[0].segment_position if places else 0
            self.changes[key] = [
                TextChange(
                    olds.get(lang), new and new._replace(place=new.place._replace(segment_position=position))
                )
                for lang in olds | news
                if (new := news.get(lang)) != olds.get(lang)
            ]

    @cached_property
    def later(self) -> list[Run]:
        """The runs that have come since the earliest of those that go or return."""
        first = min(self._runs[each].number for each in self.flipped)
        return [run for run in self.live.values() if run.number > first and run.id not in self.flipped]

    def runs_to_redo(self) -> list[Run]:
        """All that count, each with the languages that it would have aligned anew."""
        realigns = self._displacing if self.is_afresh else ()
        return [
            replace(
                run, realigns=[*run.realigns, *(lang for by, lang in realigns if by == run.id and run.files)]
            )
            for run in self.live.values()
        ]

    def going(self, key: str) -> list[Version]:
        return [old for old, new, _ in self.changes[key] if old and (not new or new.content != old.content)]

    def returning(self, key: str) -> list[Version]:
        return [new for old, new, _ in self.changes[key] if new and (not old or new.content != old.content)]

    def keeps(self, alignment: Alignment) -> bool:
        return alignment.run in self.live or alignment.author in self.live

    def has_earlier_links(self, key: str) -> bool:
        return any(each.author in self.live for _, each in self._links[key])

    def revived(self) -> dict[str, list[str]]:
        """The ids of the concepts that the run has changed or ended, each with its two keys."""
        steps = noted_steps(self._graph, [self.target.id])
        earliest = {step.id: step.before for step in reversed(list(steps))}
        found = sorted(filter(None, earliest.values()), key=lambda each: (-each.seen, each.id))
        return {each.id: name_of(each.id, [term.key for term in each.terms]) for each in found}

    def write(self, run: Run) -> None:
        corpus = corpora(self._graph).get(run.corpus)
        # A small change did not mend the corpus again, so what it has noted is just what there was.
        is_exact = self.target.has_journal and not self.later
        revises = not (is_exact and corpus and not concerns_all(len(self.relinked), corpus))
        with progress("taking back", len(self.keys)) as advance:
            for keys in batches(self.keys):
                self._graph.write(partial(self._write, keys, run, revises))
                advance(len(keys))
        if any(self._runs[each].command == "import-links" for each in self.flipped):
            self._restore_imported(run)

    def _write(self, keys: Sequence[str], run: Run, revises: bool, transaction: Transaction) -> None:
        changes = [self._with_sentences(key, change) for key in keys for change in self.changes[key]]
        changed = retext(transaction, prepared(run.corpus, changes), run) if changes else {}
        rewrites = []
        for old in load_segments(transaction, [key for key in keys if key in self.relinked]):
            new = self._with_links(old)
            if new.alignments != old.alignments:
                changed[old.key] = changed.get(old.key, set()) | old.alignments.keys() | new.alignments.keys()
                # Evidence for an accepted concept outlasts a new extraction, but not the run that brought it.
                supports = [
                    s._replace(is_vouched_for=s.is_vouched_for and s.is_retained) for s in old.supports
                ]
                rewrites.append((replace(old, supports=supports), new))
        rewrite_in_job(transaction, rewrites, run)
        if revises:
            note_changed_links(transaction, run.corpus, set().union(*changed.values()), list(changed))

    def _with_sentences(self, key: str, change: TextChange) -> TextChange:
        if not (new := change.new) or new not in self.returning(key):
            return change
        texts: Iterator[FormerText] = (each for _, each in self._texts[key] if each.conllu)
        old, conllu = next(
            each for each in texts if (each.version.lang, each.version.content) == (new.lang, new.content)
        )
        placed = conllu if old.place[2:] == new.place[2:] else new.placed(conllu)
        return change._replace(sentences=list(map(parse_sentence, placed)))

    def _with_links(self, segment: AlignedSegment) -> AlignedSegment:
        alignments, revisions = {}, {}
        for pair in combinations(sorted(segment.sides), 2):
            if found := replayed_links(self._versions(segment, pair), self.live):
                alignments[pair], revisions[pair] = found
            elif pair in segment.corrections and (gold := segment.corrections[pair].run) in self.live:
                alignments[pair] = Alignment(gold)
        if alignments == segment.alignments:
            return segment
        return rederived(replace(segment, alignments=alignments), revisions)

    def _versions(self, segment: AlignedSegment, pair: LanguagePair) -> list[FormerLinks]:
        """Those that fit the trees, and that no run which counts has dropped since."""
        noted = [(by, each) for by, each in self._links[segment.key] if each.pair == pair]
        current = [displaced.links_of(segment, pair)] if pair in segment.alignments else []
        trees = displaced.trees_digest(segment.given(*pair)) if noted else ""
        dropped = max(
            (self.live[by].number for by, each in noted if each.is_dropped and by in self.live), default=0
        )
        fitting = [
            (by, each)
            for by, each in noted
            if each.trees == trees and self._runs[each.author].number >= dropped
        ]
        return self._in_order(fitting, current)

    def _restore_imported(self, run: Run) -> None:
        """Gold that a reviewer has edited since is the reviewer's, and stays."""
        for is_gold in (True, False):
            runs = [each.id for each in self._runs.values() if each.settings.get("gold") is is_gold]
            versions: dict[tuple[str, LanguagePair], list[Correction]] = defaultdict(list)
            stored = corrections.imported_links(self._graph, runs)
            for key, each in (*stored, *displaced.former_imported(self._graph, self._runs)):
                if each.run in runs:
                    versions[key, (each.source, each.target)].append(each)
            wanted = {
                place: max(
                    (e for e in own if e.run in self.live),
                    key=lambda e: self.live[e.run].number,
                    default=None,
                )
                for place, own in versions.items()
                if any(each.run in self.flipped for each in own)
            }
            for batch in batches(wanted.items()):
                self._graph.write(partial(_write_gold if is_gold else _write_seeds, dict(batch), run))


_Imported = Mapping[tuple[str, LanguagePair], Correction | None]


def _write_gold(wanted: _Imported, run: Run, transaction: Transaction) -> None:
    for pair in {pair for _, pair in wanted}:
        own = {key: gold for (key, langs), gold in wanted.items() if langs == pair}
        segments = load_segments(transaction, list(own), of_pair(pair))
        stored = {each.key: each.corrections[pair] for each in segments if pair in each.corrections}
        displaced.note_imported(transaction, run.id, (each for each in stored.items() if each[1].run))
        own = {key: gold for key, gold in own.items() if key not in stored or stored[key].run}
        note_changed_families(transaction, apply_corrections(transaction, pair, own, run))


def _write_seeds(wanted: _Imported, run: Run, transaction: Transaction) -> None:
    for pair in {pair for _, pair in wanted}:
        keys = [key for key, own in wanted if own == pair]
        displaced.note_imported(transaction, run.id, corrections.seeds(transaction, keys, pair).items())
        corrections.save_seeds(transaction, pair, {key: wanted[key, pair] for key in keys})
    count_feedback(transaction)


def _takes_back(run: Run) -> bool:
    return run.command == "remove" and bool(run.settings["run"])


def _refuse_if_final(run: Run) -> None:
    if run.status == "removed":
        raise InputError(f"run {run.id} has been taken back already, or has gone with its corpus")
    if run.command == "remove" and not (run.has_journal and (run.settings["run"] or run.settings["lang"])):
        raise InputError(f"run {run.id} has kept nothing of the text that it removed; build that again")
    if not run.has_journal and run.counts["sentences_removed"]:
        raise InputError(
            f"run {run.id} is from an earlier release, which did not keep the sentences that it replaced; "
            "build the earlier files again"
        )
