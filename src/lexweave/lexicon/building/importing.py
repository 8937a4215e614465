"""Brings a parallel text into the store. Each transaction adds whole segments."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from itertools import chain

from lexweave.align.learned.sentence_vectors import SentenceEncoder
from lexweave.errors import InputError, advise
from lexweave.lexicon.building.documents import known_words
from lexweave.lexicon.building.following import Choice, kinship
from lexweave.lexicon.building.planning import Comparison, Plan
from lexweave.lexicon.catching_up import catch_up, concerns_all
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.retexting import Retexting, TextChange, prepared, retext, tidy_corpus
from lexweave.lexicon.workers import Workers, prefetched
from lexweave.model.limits import LINE_CHARACTERS
from lexweave.model.origin import printable
from lexweave.progress import progress
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.pairing.schemes import main_segment
from lexweave.reading.parallel import (
    ParallelText,
    ReadOptions,
    Source,
    StoredHeading,
    StoredText,
    open_parallel,
)
from lexweave.reading.sides import SegmentIds
from lexweave.store.audit import StoredDraft, replace_drafts
from lexweave.store.backlog import note_changed_links
from lexweave.store.connection import Connection
from lexweave.store.corpora import Corpus, corpora, segment_key
from lexweave.store.graph import Graph
from lexweave.store.queries import BATCH_SIZE, Transaction
from lexweave.store.runs import Run
from lexweave.store.sentences import sentence_headings, stored_conllu, stored_versions

logger = logging.getLogger(__name__)

_LONGEST_NAME = 200


def import_corpus(
    connection: Connection,
    corpus: str,
    files: Mapping[str, Source],
    options: ReadOptions,
    choice: Choice,
    *,
    neural: bool = False,
) -> Run | None:
    if neural and not options.documents:
        option = advise("--documents", "documents=True")
        raise InputError(f"an import uses sentence vectors only to pair documents; give {option} too")
    with reading_for(connection, "import", corpus, files, options, neural=neural) as (graph, text):
        recorder = RunRecorder(graph, "import", corpus, choice.settings, text.checksums, text.parsers)
        plan = plan_import(graph, recorder, text, choice)
        if plan.has_work or recorder.begun:
            import_text(graph, recorder, plan)
        graph.write(partial(keep_drafts, plan, recorder.run))
        catch_up(graph, recorder, Workers(jobs=1))
        return graph.write(recorder.finish) if recorder.begun else None


@contextmanager
def reading_for(
    connection: Connection,
    command: str,
    corpus: str,
    files: Mapping[str, Source],
    options: ReadOptions,
    *,
    neural: bool,
) -> Iterator[tuple[Graph, ParallelText]]:
    """The checked text, and the store to itself. Bad files are refused before a store is made for them."""
    if not corpus.strip() or len(corpus) > _LONGEST_NAME or "=" in corpus or not corpus.isprintable():
        raise InputError(
            f'"{corpus[:60]}" cannot name a corpus; the name comes first: {command} CORPUS LANG=FILE'
        )
    encode = SentenceEncoder() if neural and options.documents else None
    read = partial(open_parallel, files, options, encode=encode)
    with ExitStack() as stack:
        text = None if connection.exists() else stack.enter_context(read())
        graph = connection.graph(create=True)
        stack.enter_context(graph.sole_job(command, corpus))
        stored = _stored_text(graph, corpus)
        if text is None or stored:
            text = stack.enter_context(read(stored, known=partial(known_words, graph, corpus)))
        logger.info("%s", text.summary)
        yield graph, text


def _stored_text(graph: Graph, name: str) -> StoredText | None:
    if not (corpus := corpora(graph).get(name)):
        return None
    return StoredText(
        corpus.pairing,
        frozenset(corpus.languages),
        lambda: (StoredHeading(*row) for row in sentence_headings(graph, name)),
    )


def compare(
    connection: Connection,
    corpus: str | None,
    files: Mapping[str, Source],
    options: ReadOptions,
    choice: Choice,
) -> Comparison:
    """Texts are told by their letters, so no parser is needed."""
    graph = connection.graph() if connection.exists() else None
    stored = corpora(graph) if graph else {}
    unparsed = dict.fromkeys((lang for key in files for lang in key.split(",")), "none")
    known = partial(known_words, graph, corpus) if graph and corpus else None
    heads = _stored_text(graph, corpus) if graph and corpus else None
    with open_parallel(files, replace(options, parsers=unparsed), heads, known=known) as text:
        name = corpus or ""
        found = kinship(graph, stored, name, text, "", choice)
        for home, shared in found.homes.most_common(1) if corpus is None else ():
            if found.copied or 2 * shared > min(len(text), stored[home].segments):
                return compare(connection, found.copied[0] if found.copied else home, files, options, choice)
        plan = Plan(
            stored.get(name) or Corpus(name, text.scheme), text, found, choice._replace(replace=False)
        )
        return (
            replace(plan.comparison, refusal=None) if choice.replace and not found.copied else plan.comparison
        )


def plan_import(graph: Graph, recorder: RunRecorder, text: ParallelText, choice: Choice) -> Plan:
    run, stored = recorder.run, corpora(graph)
    found = kinship(graph, stored, run.corpus, text, run.id, choice)
    plan = Plan(stored.get(run.corpus) or Corpus(run.corpus, text.scheme), text, found, choice)
    if plan.comparison.refusal:
        raise InputError(plan.comparison.refusal)
    if plan.comparison.lacking and choice.withdraw is None and plan.comparison.kind in ("part", "other"):
        (logger.warning if found.continued else logger.info)(
            "%s, so the %s stored segments that it lacks stay; to retire them, give %s",
            "this looks like a part of a stored file"
            if found.continued
            else "this is another text than is stored",
            f"{plan.comparison.lacking:,}",
            advise("--withdraw", "withdraw=True", "the files again, and tick “Retire”"),
        )
    return plan


def import_text(graph: Graph, recorder: RunRecorder, plan: Plan) -> None:
    """What is withdrawn goes first, so that an interrupted release is still known for one."""
    if not recorder.run.files:
        compared, is_small = (
            plan.comparison,
            concerns_all(len({each.segment for each in plan.displaced}), plan.corpus),
        )
        recorder.begin(
            first_position=plan.corpus.next_position,
            pairing=plan.corpus.pairing,
            files=sorted(set(plan.kinship.lineages.values())),
            released=sorted(plan.kinship.released),
            realigns=sorted({each.lang for each in plan.displaced if is_small}),
            counts={f"segments_{how}": getattr(compared, how) for how in ("added", "replaced", "retired")},
        )
    run = recorder.run
    by_segment = chain(([each] for each in plan.withdrawals), plan.changes(run.id, run.first_position))
    with progress("importing", len(plan.withdrawals) + len(plan.text)) as advance:
        work = (
            (len(batch), prepared(run.corpus, _borrowing(graph, plan, [*chain.from_iterable(batch)])))
            for batch in _batches(by_segment)
        )
        for steps, batch in prefetched(work):
            if batch.changes:
                graph.write(partial(_write, batch, run))
            advance(steps)
    graph.write(partial(tidy_corpus, name=run.corpus))


def keep_drafts(plan: Plan, run: Run, transaction: Transaction) -> None:
    """They take the place of the drafts that these files had, and of any for the segments given."""
    text, lineages, ids, new = plan.text, plan.kinship.lineages, SegmentIds(), []
    for file, langs, unit in text.drafts:
        first, segment = unit.source or 0, ids.of(unit, langs)
        written = [each.written[:LINE_CHARACTERS] for each in unit.texts or ()]
        place = printable(file), unit.line, printable(unit.id or unit.context), lineages.get(file, "")
        new += [
            StoredDraft([langs[first], lang], [written[first], written[n]], segment, *place, run.id)
            for n, lang in enumerate(langs)
            if n != first and written[n].strip()
        ]
    names = {*lineages, *lineages.values(), *(each.file for each in new)}
    drafted, given = {(each.segment, each.languages[1]) for each in new}, set(text.ids)

    def is_gone(old: StoredDraft) -> bool:
        if (lang := old.languages[1]) not in text.languages:
            return False
        is_given = (old.segment, lang) in drafted or (
            old.segment in given and lang in text.files(old.segment)
        )
        return is_given or old.file in names or old.lineage in names

    replace_drafts(transaction, run.corpus, is_gone, new)


def _batches(by_segment: Iterator[list[TextChange]]) -> Iterator[list[list[TextChange]]]:
    """A text that only moves costs a tenth of one that is written."""
    batch, cost = [], 0
    for changes in by_segment:
        batch.append(changes)
        cost += 10 if any(each.sentences or each.takes_text for each in changes) else 1
        if cost >= 10 * BATCH_SIZE:
            yield batch
            batch, cost = [], 0
    yield batch


def _write(batch: Retexting, run: Run, transaction: Transaction) -> None:
    unlinked = retext(transaction, batch, run)
    note_changed_links(transaction, run.corpus, set().union(*unlinked.values()), list(unlinked))


def _borrowing(graph: Graph, plan: Plan, changes: Sequence[TextChange]) -> list[TextChange]:
    """A new alternative translation takes the languages that are not given from its stored main segment."""
    fresh = (new for _, new, _ in changes if new and new.segment not in plan.kinship.stored)
    alternatives = {new.segment: new for new in fresh if main_segment(new.segment) != new.segment}
    mains, corpus = set(map(main_segment, alternatives)), plan.corpus.name
    lenders = stored_versions(graph, (segment_key(corpus, each) for each in mains))
    conllu, lent = stored_conllu(graph, corpus, mains), []
    for name, own in alternatives.items():
        for lender in lenders.get(main_segment(name), {}).values():
            if lender.lang not in plan.text.languages:
                place = lender.place._replace(segment_position=own.place.segment_position)
                new = lender._replace(
                    segment=name, run=own.run, files=own.files, is_borrowed=True, place=place
                )
                lent.append(TextChange(None, new, list(map(parse_sentence, conllu[lender[:2]]))))
    return [*lent, *changes]
