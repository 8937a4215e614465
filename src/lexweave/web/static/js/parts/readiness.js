// What stands in a page's place while the store has no text, and above it while a text has no terms.

import { get, send } from "../api.js";
import { h } from "../dom.js";
import { go } from "../router.js";
import { awaitNews, homeOf, isRunning, quoted } from "./jobs.js";
import { complain, emptyStore } from "./notices.js";
import { languageName } from "./text.js";

const starting = (path, order) => () =>
  send("POST", path, order).then(() => awaitNews() && go("/overview"), complain);

export const findTermsButton = (corpus, pairs) =>
  h("button.primary", { onclick: starting("/extraction", { corpus, pairs }) }, "Find the terms");

function propagateButton(corpus, pairs) {
  const title = "Only give this language to the concepts and entries that you have";
  return h("button", { onclick: starting("/propagation", { corpus, pairs }), title }, "Propagate");
}

const banner = (text, action) => h("p.card.row.banner", h("span.grows", text), action);

/** A line for a job that runs, or else for each corpus that lacks terms. */
export async function unfinished(job) {
  if (isRunning(job))
    return banner("The store is being changed.", h("a.button", { href: homeOf(job) }, "See the progress"));
  const line = ({ corpus, is_cut_short, pairs }) => {
    const isLatest = job.corpus === corpus;
    // A run that ended just before its last step leaves nothing to do.
    if (isLatest && job.command === "extract" && job.status === "finished" && is_cut_short) return null;
    const languages = new Intl.ListFormat("en-GB").format(pairs.map(([, lang]) => languageName(lang)));
    const text = is_cut_short
      ? `The build of ${quoted(corpus)} has not ended, so terms are missing.`
      : `${quoted(corpus)} has no terms in ${languages} yet, as that text is not aligned.`;
    const hasFiles = isLatest && job.command === "build" && job.status !== "finished";
    return banner(
      text,
      hasFiles
        ? h("a.button", { href: "/add" }, "Go on with it")
        : [!is_cut_short && propagateButton(corpus, pairs), findTermsButton(corpus, pairs)],
    );
  };
  return (await get("/unfinished")).map(line);
}

async function noText(job) {
  return { title: "No text yet", content: [await unfinished(job), emptyStore()] };
}

/** For a page of the store's history, which outlasts its texts. */
export const needingStore = (page) => async (visit) =>
  (await get("/store")) ? page(visit) : noText(await get("/build"));

/** The page is called only if there is a corpus, or if a glossary will do. It gets `corpora` with its visit. */
export const needingText = (page, orGlossary) => async (visit) => {
  const [job, corpora] = await Promise.all([get("/build"), get("/corpora")]);
  if (!corpora.length && !(orGlossary && (await get("/dictionaries")).length)) return noText(job);
  const [lines, view] = await Promise.all([unfinished(job), page({ ...visit, corpora })]);
  return { ...view, content: [lines, view.content] };
};
