// What the store holds, and the runs that made it.

import { get, runPath, url } from "../api.js";
import { h } from "../dom.js";
import { bar, card, heading, paging, table } from "../parts/controls.js";
import { glossaryList } from "../parts/glossaries.js";
import { homeOf, isRunning, news, progressView } from "../parts/jobs.js";
import { emptyStore } from "../parts/notices.js";
import { unfinished } from "../parts/readiness.js";
import { removeButton } from "../parts/removing.js";
import { counted, languageName, languageTag, number, percent, time } from "../parts/text.js";
import { changes, status } from "./run.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const share = (part, whole) => h("span.score.wide", bar(part / (whole || 1)), percent(part / (whole || 1)));

export async function overviewPage({ query, signal }) {
  const job = await get("/build");
  if (homeOf(job) === "/overview" && isRunning(job)) return progressView(job, signal);
  const pages = paging(query, 10);
  const [stats, runs, dictionaries, lines] = await Promise.all([
    get("/stats"),
    get("/runs", pages.window),
    get("/dictionaries"),
    unfinished(job),
  ]);
  const glossaries = glossaryList(dictionaries, stats.corpora);
  const history = h(
    "section.card",
    { id: "runs" },
    h("h2", "Runs"),
    runTable(runs.items),
    onlyInHistory(runs.items, stats.corpora).map((name) =>
      h(
        "p.row.faint",
        h("span", h("bdi", name), " is gone, but its runs still hold its text."),
        removeButton(name),
      ),
    ),
    pages.links(runs, { total: stats.runs, anchor: "#runs" }),
  );
  if (!stats.corpora.length)
    return {
      title: "Overview",
      content: [news(job), lines, emptyStore(), glossaries, stats.runs > 0 && history],
    };
  const judged = sum(Object.values(stats.verdicts));
  const tile = (href, count, label, remark) =>
    h("a.tile", { href }, h("strong", number(count)), label, h("span.faint", remark));
  const content = [
    heading("Overview", [
      `${counted(stats.concepts, "concept")} from ${counted(sum(stats.corpora.map((c) => c.segments)), "segment")}`,
      stats.doubtful > 0 && [
        ", and ",
        h("a", { href: "/review?min_score=0" }, `${number(stats.doubtful)} more in doubt`),
      ],
    ]),
    news(job),
    lines,
    h(
      ".tiles",
      tile("/concepts?kind=word", stats.kinds.word, "Words", "one content word in each language"),
      tile("/concepts?kind=phrase", stats.kinds.phrase, "Phrases", "compounds, idioms and names"),
      tile("/concepts?kind=frame", stats.kinds.frame, "Frames", "predicates with their slots"),
      tile(
        "/review",
        judged,
        "Verdicts",
        judged ? `${number(stats.verdicts["-"] ?? 0)} marked wrong` : "start reviewing →",
      ),
    ),
    stats.corpora.map(corpusCard),
    glossaries,
    stats.concepts > 0 && card("Concepts by language", languageTable(stats)),
    history,
  ];
  return { title: "Overview", content };
}

function onlyInHistory(runs, corpora) {
  const names = new Set(runs.filter((run) => run.has_journal).map((run) => run.corpus));
  return [...names].filter((name) => !corpora.some((corpus) => corpus.name === name));
}

const language = (code) => h("span.side", languageTag(code), languageName(code));

function corpusCard(corpus) {
  const texts = Object.entries(corpus.sentences).map(([lang, count]) => [
    language(lang),
    number(count),
    number(corpus.words[lang]),
    Object.keys(corpus.sentences).length > 1 && removeButton(corpus.name, lang),
  ]);
  const pairs = Object.entries(corpus.aligned).map(([pair, count]) => [
    pair,
    share(count, corpus.segments),
    number(corpus.links[pair]),
  ]);
  return card(
    [
      h("a", { href: url("/segments", { corpus: corpus.name }) }, corpus.name),
      h("span.faint", counted(corpus.segments, "segment")),
      removeButton(corpus.name),
    ],
    h(
      ".halves",
      table(["Language", ["Sentences", "figure"], ["Words", "figure"], ["", "narrow"]], texts),
      pairs.length
        ? table(["Pair", "Segments aligned", ["Links", "figure"]], pairs)
        : h(
            "p.faint",
            "Nothing is aligned yet. ",
            texts.length < 2 && [h("a", { href: "/add" }, "Add a translation"), " to find its terms."],
          ),
    ),
  );
}

function languageTable({ languages, concepts }) {
  const rows = Object.entries(languages).map(([lang, count]) => [
    language(lang),
    share(count, concepts),
    number(count),
    count < concepts ? h("a", { href: url("/concepts", { missing: lang }) }, number(concepts - count)) : "0",
  ]);
  return table(["Language", "Coverage", ["With a term", "figure"], ["Without", "figure"]], rows);
}

function runTable(runs) {
  const row = (run) => [
    h("a.covers", { href: runPath(run.id) }, run.id),
    h(".row", run.command, status(run)),
    run.corpus,
    changes(run),
    time(run.started),
  ];
  return table(["Run", "Command", "Corpus", "Changes", ["Started", "figure"]], runs.map(row));
}
