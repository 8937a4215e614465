// The pages by their paths, and the masthead.

import { get, url } from "./api.js";
import { addPage } from "./pages/add.js";
import { auditPage } from "./pages/audit.js";
import { conceptPage } from "./pages/concept.js";
import { conceptsPage } from "./pages/concepts.js";
import { decisionsPage } from "./pages/decisions.js";
import { docsPage } from "./pages/docs.js";
import { memoryPage } from "./pages/memory.js";
import { overviewPage } from "./pages/overview.js";
import { preparePage } from "./pages/prepare.js";
import { colexificationsPage, projectionPage } from "./pages/questions.js";
import { reviewPage } from "./pages/review.js";
import { runPage } from "./pages/run.js";
import { searchPage } from "./pages/search.js";
import { segmentPage } from "./pages/segment.js";
import { segmentsPage } from "./pages/segments.js";
import { termsPage } from "./pages/terms.js";
import { whyPage } from "./pages/why.js";
import { isRunning, news } from "./parts/jobs.js";
import { onKeys } from "./parts/keys.js";
import { missingPage } from "./parts/notices.js";
import { needingStore, needingText, unfinished } from "./parts/readiness.js";
import { go, here, refresh, start } from "./router.js";

const ROUTES = [
  [/^\/$/, homePage, "/"],
  [/^\/add$/, addPage, "/add"],
  [/^\/prepare$/, preparePage, "/"],
  [/^\/audit$/, auditPage, "/audit"],
  [/^\/overview$/, overviewPage, "/overview"],
  [/^\/runs\/([^/]+)$/, runPage, "/overview"],
  [/^\/search$/, searchPage],
  [/^\/concepts$/, conceptsPage, "/concepts"],
  [/^\/concepts\/([^/]+)$/, conceptPage, "/concepts"],
  [/^\/why$/, whyPage, "/concepts"],
  [/^\/colexifications$/, colexificationsPage, "/concepts"],
  [/^\/projection$/, projectionPage, "/segments"],
  [/^\/segments$/, segmentsPage, "/segments"],
  [/^\/segment$/, segmentPage, "/segments"],
  [/^\/review$/, reviewPage, "/review"],
  [/^\/memory$/, memoryPage, "/memory"],
  [/^\/decisions$/, decisionsPage, "/decisions"],
  [/^\/docs$/, docsPage, "/docs"],
];
// Any other page needs a corpus.
const NEEDING_NOTHING = [homePage, addPage, preparePage, docsPage, missingPage];
const NEEDING_A_STORE = [overviewPage, runPage, decisionsPage, memoryPage];
const TYPING_PAUSE = 70;

const search = document.getElementById("search");
const reviewer = document.getElementById("reviewer");
let typing = null;

/** The terms; or the way to them, until the first build has ended. */
async function homePage(visit) {
  const [job, corpora] = await Promise.all([get("/build"), get("/corpora")]);
  const isFirst = isRunning(job) && corpora.every(({ name }) => name === job.corpus);
  if ((corpora.length || visit.query.has("dictionary")) && !isFirst) {
    const [lines, view] = await Promise.all([unfinished(job), termsPage(visit, corpora)]);
    return { ...view, content: [news(job), lines, view.content] };
  }
  visit.signal.throwIfAborted();
  history.replaceState(null, "", "/add");
  pageAt("/add");
  return addPage(visit);
}

function pageAt(path) {
  const [pattern, page, section] = ROUTES.find(([each]) => each.test(path)) ?? [/^/, missingPage];
  for (const link of document.querySelectorAll(".masthead nav a")) {
    link.ariaCurrent = link.pathname === section ? "page" : null;
  }
  clearTimeout(typing);
  const wanted = page === searchPage ? (new URLSearchParams(location.search).get("q") ?? "") : "";
  if (search.value !== wanted) search.value = wanted;
  // Unlike decodeURIComponent, this takes a stray %.
  const id = new URLSearchParams(
    `id=${(pattern.exec(path)[1] ?? "").replace(/[+&]/g, encodeURIComponent)}`,
  ).get("id");
  if (NEEDING_NOTHING.includes(page)) return { page, id };
  return { page: (NEEDING_A_STORE.includes(page) ? needingStore : needingText)(page, page === searchPage), id };
}

function showResults() {
  const q = search.value;
  return location.pathname === "/search" ? refresh(here({ q, page: null })) : go(url("/search", { q }));
}

search.addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(showResults, TYPING_PAUSE);
});
search.addEventListener("keydown", async (event) => {
  if (event.isComposing) return;
  if (event.key === "Escape") search.blur();
  if (!search.value || !["Enter", "ArrowDown"].includes(event.key)) return;
  event.preventDefault();
  await showResults();
  const first = document.querySelector("a.opens");
  if (event.key === "Enter") first?.click();
  first?.focus();
  search.blur();
});

reviewer.value = localStorage.getItem("reviewer") ?? "";
reviewer.addEventListener("input", () => localStorage.setItem("reviewer", reviewer.value));
reviewer.addEventListener("keydown", (event) => event.key === "Enter" && reviewer.blur());

onKeys({ "/": () => search.select() });
start(pageAt);
