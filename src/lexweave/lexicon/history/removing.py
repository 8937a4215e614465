"""Takes a corpus, a language or a run out of the store, with all that only it supported.

Verdicts and corrections stay, and apply again if the same text comes back.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from lexweave.concepts.language_pairs import language_pair
from lexweave.errors import InputError
from lexweave.lexicon.building.redoing import redo
from lexweave.lexicon.catching_up import catch_up
from lexweave.lexicon.history.concepts import forget_terms, run_concepts
from lexweave.lexicon.history.taking_back import TakingBack
from lexweave.lexicon.history.unlearning import Lesson, Mistaught, mark_mistaught, mistaught
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.retexting import TextChange, prepared, retext, tidy_corpus, without
from lexweave.lexicon.workers import Workers
from lexweave.model.versions import letters_of
from lexweave.progress import progress
from lexweave.reading.parse_cache import forget_parses
from lexweave.store.audit import StoredDraft, replace_drafts
from lexweave.store.backlog import note_changed_links
from lexweave.store.corpora import corpora, find_corpus, record_aligned_languages, save_corpus, segment_key
from lexweave.store.corrections import veil_corrections
from lexweave.store.displaced import former_texts
from lexweave.store.graph import Graph
from lexweave.store.journal import delete_journals
from lexweave.store.occurrences import evidence_counts
from lexweave.store.queries import Transaction, batches
from lexweave.store.runs import Run, find_run, runs, update_run
from lexweave.store.segments import WHOLE, segment_keys, shapes, stream_segments
from lexweave.store.sentences import stored_versions


@dataclass(frozen=True)
class Removal:
    """What `remove` takes out."""

    sentences: int
    links: int
    concepts: int
    """Those that have no other evidence."""
    concepts_changed: int
    """Those that lose evidence or a language, and stay."""
    restored: int = 0
    """The sentences that come back."""
    redone: Sequence[str] = ()
    """The later runs that rest on it, and are redone without it."""
    outdated: Sequence[str] = ()
    """The corpora with links that it has helped to make. The next `build` of each redoes those."""
    to_repeat: Sequence[str] = ()
    """Those of `redone` that only you can finish, since they had your own aligner, model or criteria."""


@dataclass(frozen=True)
class _Cut:
    """What goes."""

    corpus: str
    lang: str | None
    languages: Mapping[str, Collection[str]]
    """By segment key."""
    back: TakingBack | None = None

    def takes(self, draft: StoredDraft) -> bool:
        return draft.run == self.back.target.id if self.back else self.lang in (None, *draft.languages)


def remove(graph: Graph, corpus: str | None, lang: str | None, run: str | None, *, dry_run: bool) -> Removal:
    if bool(run) == bool(corpus) or (run and lang):
        raise InputError("name a corpus, with or without a language, or else a run")
    if dry_run:
        return _preview(graph, _cut(graph, corpus, lang, run))[0]
    with graph.sole_job("remove", corpus or find_run(graph, run or "").corpus):
        cut = _cut(graph, corpus, lang, run)
        removal, unlearning = _preview(graph, cut)
        recorder = RunRecorder(
            graph, "remove", cut.corpus, {"lang": cut.lang, "run": cut.back and cut.back.target.id}
        )
        stored = corpora(graph).get(cut.corpus)
        recorder.begin(pairing=stored.pairing if stored else cut.back.target.pairing if cut.back else "")
        graph.write(partial(mark_mistaught, unlearning))
        drafts = graph.write(partial(replace_drafts, corpus=cut.corpus, is_gone=cut.takes))
        if drafts and not (cut.back or cut.lang):
            forget_parses(letters_of(text) for draft in drafts for text in draft.texts)
        if cut.back:
            cut.back.write(recorder.run)
            removal = replace(removal, to_repeat=_redo(graph, recorder, cut.back))
        else:
            _remove_text(graph, cut, recorder)
        catch_up(graph, recorder, Workers(jobs=1), cut.back.revived() if cut.back else None)
        is_purge = not (cut.back or cut.lang)
        purged = [each.id for each in runs(graph) if each.corpus == cut.corpus and is_purge]
        if purged:
            forget_terms(graph, purged)
        graph.write(partial(_finish, cut, purged, recorder))
    return removal


def _cut(graph: Graph, corpus: str | None, lang: str | None, run: str | None) -> _Cut:
    history = runs(graph)
    if corpus is None:
        back = TakingBack(graph, history, find_run(graph, run or ""))
        return _Cut(
            back.target.corpus, None, {key: [v.lang for v in back.going(key)] for key in back.keys}, back
        )
    if (
        not lang
        and corpus not in corpora(graph)
        and any(r.corpus == corpus and r.has_journal for r in history)
    ):
        return _Cut(corpus, None, {})  # Its runs were taken back, and their journals still have the text.
    stored = find_corpus(graph, corpus)
    langs = [stored.language(lang)] if lang else stored.languages
    keys = segment_keys(graph, corpus, langs if lang else [])
    return _Cut(corpus, langs[0] if lang else None, dict.fromkeys(keys, langs))


def _preview(graph: Graph, cut: _Cut) -> tuple[Removal, Mistaught]:
    """By the occurrences that lose a language. Concepts may also part, once none joins them."""
    sentences = links = 0
    lost: Counter[str] = Counter()
    lessons: set[Lesson] = set()
    back, history = cut.back, {run.id: run for run in runs(graph)}
    for old in stream_segments(graph, sorted(back.relinked) if back else cut.languages, WHOLE):
        going = cut.languages[old.key]
        new = without(old, going)
        if back:
            new = replace(new, alignments={p: each for p, each in new.alignments.items() if back.keeps(each)})
        sentences += sum(len(side.parts) for lang, side in old.sides.items() if lang in going)
        for pair in old.alignments.keys() - new.alignments.keys():
            links += len(old.links(*pair))
            lessons.add((history[old.alignments[pair].run].number, pair))
        aligned = {lang for pair in new.alignments for lang in pair}
        stays = back is not None and back.has_earlier_links(old.key) and not going
        for support in old.supports:
            if support.concept and not aligned.issuperset(support.scores):
                lost[support.concept] += len(new.founders.intersection(support.scores)) < 2 and not stays
    counts = (each for batch in batches(lost, 2000) for each in evidence_counts(graph, batch).items())
    emptied = sum(count <= lost[concept_id] for concept_id, count in counts)
    if back and back.target.command == "import-links":
        lessons.add((back.target.number, language_pair(*back.target.settings["languages"])))
    others = [run for run in history.values() if run.corpus != cut.corpus]
    unlearning = mistaught(graph, [*others, *(back.later if back else ())], lessons, cut.corpus)
    outdated = sorted({history[run].corpus for run in unlearning} - {back and back.is_afresh and cut.corpus})
    removal = Removal(sentences, links, emptied, len(lost) - emptied, outdated=outdated)
    if back and back.target.has_journal and back.target.finished and not back.later:
        totals = run_concepts(graph, back.target, 0).totals
        removal = replace(removal, concepts=totals["added"], concepts_changed=totals["changed"])
    if back:
        restored = sum(each.parts for key in back.keys for each in back.returning(key))
        removal = replace(
            removal, restored=restored, redone=[r.id for r in back.later if r.command != "remove"]
        )
    return removal, unlearning


def _redo(graph: Graph, recorder: RunRecorder, back: TakingBack) -> list[str]:
    """What a run of an earlier release displaced is in no journal, so the runs before it are redone too."""
    keys = back.keys if back.is_afresh else back.relinked
    since = {key: {lang: each.since for lang, each in back.standing[key].items()} for key in keys}
    return redo(
        graph,
        recorder,
        back.runs_to_redo(),
        back.target.number * back.target.has_journal,
        since,
        afresh=back.is_afresh,
    )


def _remove_text(graph: Graph, cut: _Cut, recorder: RunRecorder) -> None:
    run = recorder.run
    if not cut.lang:
        run = replace(run, has_journal=False)
        _forget_text(graph, cut, [each.id for each in recorder.history if each.corpus == cut.corpus])
    with progress("removing", len(cut.languages)) as advance:
        for keys in batches(cut.languages):
            graph.write(partial(_write, keys, cut.lang, run))
            advance(len(keys))


def _write(keys: Sequence[str], lang: str | None, run: Run, transaction: Transaction) -> None:
    stored = (each for sides in stored_versions(transaction, keys).values() for each in sides.values())
    changes = [TextChange(old, None) for old in stored if lang in (None, old.lang)]
    unlinked = retext(transaction, prepared(run.corpus, changes), run)
    note_changed_links(transaction, run.corpus, set().union(*unlinked.values()))


def _forget_text(graph: Graph, cut: _Cut, own_runs: Collection[str]) -> None:
    """Before the sentences go, since an interrupted removal would no longer know them."""
    letters, keys = set(), set(cut.languages)
    for _, (version, _) in former_texts(graph, own_runs):
        letters.add(version.letters)
        keys.add(segment_key(cut.corpus, version.segment))
    for batch in batches(keys, 5000):
        letters.update(v.letters for sides in stored_versions(graph, batch).values() for v in sides.values())
        graph.write(partial(veil_corrections, keys=batch))
    forget_parses(letters)


def _finish(cut: _Cut, purged: Iterable[str], recorder: RunRecorder, transaction: Transaction) -> None:
    if corpus := corpora(transaction).get(cut.corpus):
        aligned = [
            lang for shape in shapes(transaction, cut.corpus) for pair in shape.alignments for lang in pair
        ]
        order = [lang for lang in corpus.aligned_languages if lang in aligned]
        save_corpus(transaction, corpus._replace(aligned_languages=order))
        record_aligned_languages(transaction, cut.corpus, sorted(set(aligned)))
        tidy_corpus(transaction, cut.corpus)
    for run, counts in cut.back.flipped.items() if cut.back else ():
        status = "finished" if find_run(transaction, run).finished else "unfinished"
        update_run(transaction, run, status=status if counts else "removed")
    delete_journals(transaction, list(purged))
    for run in purged:
        update_run(transaction, run, status="removed", has_journal=False)
    recorder.finish(transaction)
