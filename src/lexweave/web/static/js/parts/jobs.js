// A build, an import or a removal, which runs in a process of its own: how far it has come, and how it ended.

import { get, runPath, send, url } from "../api.js";
import { h, joined, replace } from "../dom.js";
import { go, refresh } from "../router.js";
import { card, heading } from "./controls.js";
import { complain, prose } from "./notices.js";
import { capitalised, counted, languageName, number } from "./text.js";

const POLL_EVERY = 400;
const LIST = new Intl.ListFormat("en-GB");
const CATALOGUE = /\.(pot?|mo|xli?ff?)(\.\w+)?$/i;

let isNewsAwaited = false;

export const isRunning = (job) => ["running", "cancelling"].includes(job.status);
/** The page that starts such a job, and shows how far it has come. */
export const homeOf = (job) => (["build", "import_dictionary"].includes(job.command) ? "/add" : "/overview");
export const quoted = (name) => `“${name}”`;
export const unitOf = (fileNames) =>
  fileNames.every((name) => CATALOGUE.test(name)) ? "message" : "segment";
const findsTerms = (job) => ["build", "extract", "propagate"].includes(job.command);
const termsPath = ({ corpus }) => url("/", { corpus });

/** "adds 31 messages, replaces 52 and retires 17", from `{adds: 31, …}`. Empty if all are 0. */
export function figures(byVerb, unit) {
  const some = Object.entries(byVerb).filter(([, count]) => count > 0);
  return LIST.format(some.map(([verb, count], n) => `${verb} ${n ? number(count) : counted(count, unit)}`));
}

export function removed({ corpus, lang, run }) {
  if (run) return `run ${run}`;
  return lang ? `${languageName(lang)} from ${quoted(corpus)}` : quoted(corpus);
}

/** What a removal does, or has done. */
export function removalFacts(removal, { isDone = false } = {}) {
  const tense = (ahead, done) => (isDone ? done : ahead);
  // The count includes the concepts that returning sentences, or redone runs, give again.
  const isBound = removal.restored > 0 || removal.redone.length > 0;
  const gone = [
    removal.sentences > 0 && counted(removal.sentences, "sentence"),
    removal.links > 0 && counted(removal.links, "link"),
    removal.concepts > 0 &&
      !(isBound && isDone) &&
      `${isBound ? "up to " : ""}${counted(removal.concepts, "concept")}`,
  ].filter(Boolean);
  const runs = (words, ids = []) => {
    const links = ids.map((id) => h("a", { href: runPath(id) }, id));
    return links.length > 0 && [`${words}: `, joined(links, ", "), "."];
  };
  const facts = [
    gone.length > 0 && `${tense("Removes", "Removed")} ${LIST.format(gone)}.`,
    removal.restored > 0 && `${tense("Brings", "Brought")} back ${counted(removal.restored, "sentence")}.`,
    removal.concepts_changed > 0 &&
      `${tense("Changes", "Changed")} the evidence of ${counted(removal.concepts_changed, "concept")}.`,
    runs(
      tense("Redoes the later runs that rest on it", "Redid the later runs that rested on it"),
      removal.redone,
    ),
    runs(
      "These had someone's own aligner, model or criteria, and must be repeated with those",
      removal.to_repeat,
    ),
    removal.outdated.length > 0 &&
      `The links of ${LIST.format(removal.outdated.map(quoted))} have learned from it. ` +
        "They are redone when you next add to that text.",
  ].filter(Boolean);
  const lines = facts.length ? facts : ["No sentence, link or concept is affected."];
  return h(
    "ul.effects",
    lines.map((fact) => h("li", fact)),
  );
}

function notes(job) {
  const lines = job.notes.map((note) => h("li", prose(note)));
  return lines.length > 0 && h("ol.notes", lines);
}

function built({ command, corpus, files, result: answer }) {
  const result = command === "propagate" ? answer.run : answer;
  if (!result) return [h("h2", `${quoted(corpus)} is up to date`), h("p", "Nothing has changed.")];
  const count = (what) => result.counts[`segments_${what}`];
  const done = { added: count("added"), replaced: count("replaced"), retired: count("retired") };
  const link = h("a", { href: runPath(result.id) }, `Run ${result.id}`);
  return [
    h("h2", `${quoted(corpus)} is built`),
    h(
      "p",
      link,
      " ",
      figures(done, files.length ? unitOf(files) : "segment") || "brought its links and terms up to date",
      ".",
    ),
  ];
}

/** What a job is doing, to what, and the button that started it. */
function wording(job) {
  if (findsTerms(job)) return { doing: "Building", subject: quoted(job.corpus), button: "Find the terms" };
  if (job.command === "import_dictionary")
    return { doing: "Importing", subject: quoted(job.files[0]), button: "Import glossary" };
  const [doing, button] = job.run ? ["Taking back", "Take back"] : ["Removing", "Remove"];
  return { doing, subject: removed(job), button };
}

/** How the latest job ended. */
export function outcome(job, { withTerms = false } = {}) {
  const isBuild = findsTerms(job);
  const { doing, subject, button } = wording(job);
  const shown = (...contents) => h("section.card.outcome", { role: "status" }, contents);
  const remarks = job.notes.length > 0 && h("details", h("summary", "Notes"), notes(job));
  switch (job.status) {
    case "failed":
      return shown(
        h("h2", isBuild ? "The terms could not be found" : `${doing} ${subject} failed`),
        h("p.failure", prose(job.error)),
        notes(job),
      );
    case "cancelled":
      return shown(
        h("h2", "Cancelled"),
        h("p.faint", `What was done is kept. “${button}” goes on from there.`),
      );
    case "finished":
      if (isBuild)
        return shown(
          built(job),
          withTerms && h("p", h("a", { href: termsPath(job) }, "See its terms")),
          remarks,
        );
      if (job.command === "import_dictionary")
        return shown(h("h2", `${quoted(job.result.name)} is imported`), notes(job));
      return shown(
        h("h2", `${job.run ? "Took back" : "Removed"} ${removed(job)}`),
        removalFacts(job.result, { isDone: true }),
      );
  }
  return null;
}

export const awaitNews = () => (isNewsAwaited = true);

/** The outcome of a job that was started or followed here, once. */
export function news(job) {
  const shown = isNewsAwaited && outcome(job);
  isNewsAwaited = false;
  return shown;
}

function showEnd(job) {
  const hasTerms = findsTerms(job) && job.status === "finished";
  if (!hasTerms && homeOf(job) === "/add") return refresh("/add");
  if (job.command === "build") sessionStorage.clear();
  awaitNews();
  return hasTerms ? go(termsPath(job)) : refresh("/overview");
}

export function progressView(job, signal) {
  const stages = h(".stack");
  const cancel = h("button", { onclick: () => send("DELETE", "/build").catch(complain) }, "Cancel");
  function draw() {
    cancel.disabled = job.status === "cancelling";
    const steps = [{ label: job.files.length ? "reading the files" : "reading the store" }, ...job.stages];
    const line = ({ label, done, total }, n) => {
      const isPast = n < steps.length - 1 && (!total || done >= total);
      const amount = isPast ? { value: 1 } : total ? { value: done / total } : {};
      return h("li", h("span", capitalised(label)), h("progress", { "aria-label": label, ...amount }));
    };
    replace(
      stages,
      h("ol.stages", steps.map(line)),
      cancel.disabled && h("p.faint", "Stopping…"),
      notes(job),
    );
  }

  async function follow() {
    while (isRunning(job)) {
      await new Promise((resume) => setTimeout(resume, POLL_EVERY));
      if (signal.aborted) return;
      job = await get("/build");
      draw();
    }
    if (!signal.aborted) await showEnd(job);
  }

  draw();
  const { doing: title, subject } = wording(job);
  const content = [
    heading(`${title} ${subject}`, "You can close this page and come back.", cancel),
    card(null, stages),
  ];
  return { title, content, shown: () => follow().catch(() => signal.aborted || refresh()) };
}
