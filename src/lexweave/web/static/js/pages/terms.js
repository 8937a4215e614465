// The termbase: its entries, and people's decisions on many of them at once.

import { get, url } from "../api.js";
import { h, replace } from "../dom.js";
import { allSaved } from "../parts/changes.js";
import { choice, downloads, heading, paging, tabs } from "../parts/controls.js";
import { addEntry } from "../parts/entries.js";
import { complain, empty } from "../parts/notices.js";
import { sheet } from "../parts/sheet.js";
import { undoButton } from "../parts/term_decisions.js";
import { capitalised, languageName, number } from "../parts/text.js";
import { here, refresh } from "../router.js";

const ORDERS = [
  ["rank", "best terms first"],
  ["count", "commonest first"],
  ["rivals", "least consistent first"],
  ["doubt", "most doubtful first"],
  ["term", "A to Z"],
];
const BILINGUAL = { omegat: "OmegaT's glossary", deepl: "DeepL's or Google's glossary" };
const FILTERS = ["corpus", "all", "since", "dictionary", "missing"];
const RUNS_OFFERED = 50;
const TYPING_PAUSE = 150;

let knownFormats = null;

const runOption = ({ id, number: place, command, corpus, started }) => [
  id,
  `run ${place}: ${command} ${corpus}, ${new Date(started).toLocaleDateString()}`,
];

/** The source, then the targets. */
function languagesOf(query, corpora) {
  const own = corpora.filter(({ name }) => [name, null].includes(query.get("corpus")));
  const present = [...new Set(own.flatMap((corpus) => corpus.languages))];
  const source = query.get("from") ?? present[0];
  const targets = query.has("to") ? [query.get("to")] : present;
  return { present, langs: [...new Set([source, ...targets])].filter(Boolean) };
}

export async function termsPage({ query, signal }, corpora) {
  const { present, langs } = languagesOf(query, corpora);
  const lang = query.has("to") ? langs : query.get("from");
  const where = { lang, ...Object.fromEntries(FILTERS.map((name) => [name, query.get(name)])) };
  const wanted = { ...where, q: query.get("q"), verdict: query.get("verdict"), sort: query.get("sort") };
  const pages = paging(query, 50);
  const [found, formats, runs, dictionaries] = await Promise.all([
    get("/terms", { ...wanted, ...pages.window }),
    knownFormats ?? get("/terms/formats"),
    corpora.length ? get("/runs", { limit: RUNS_OFFERED }) : { items: [] },
    get("/dictionaries"),
  ]);

  knownFormats = formats;
  // People's entries may have languages that no corpus has, and a decision is about what is shown.
  const listed = found.items.flatMap((entry) => Object.keys(entry.terms));
  const shown = [...new Set([...listed.slice(0, 1), ...langs, ...listed])];

  const standings = h("");
  const drawStandings = ({ standings: { undecided = 0, accepted = 0, rejected = 0 } }) => {
    const tab = (label, verdict, count) => [
      `${label} ${number(count)}`,
      here({ verdict, page: null }),
      verdict === query.get("verdict"),
    ];
    const offered = [
      tab("All", null, undecided + accepted),
      tab("To decide", "undecided", undecided),
      tab("Accepted", "accepted", accepted),
      tab("Rejected", "rejected", rejected),
    ];
    replace(standings, tabs("Which entries", offered));
  };
  drawStandings(found);
  // Asking for the counts also has the viewer rank the terms anew, before the next page is wanted.
  const counts = () => get("/terms", { ...wanted, limit: 1 });
  const recount = () => counts().then((now) => signal.aborted || drawStandings(now), complain);
  const left = async () => Math.max(0, found.total - (await allSaved().then(counts)).total);

  const add = async () => {
    const entry = await addEntry(shown);
    if (entry) refresh(here({ q: entry.terms[shown[0]]?.[0], verdict: null, page: null }));
  };
  const offers = (accepted) =>
    Object.entries(formats).flatMap(([format, about]) => {
      const offer = (text, more) => [
        format,
        text,
        url("/api/terms/download", { ...where, format, accepted, ...more }),
      ];
      if (!(format in BILINGUAL) || shown.length < 2) return [offer(about)];
      const [source, ...targets] = shown;
      const pair = (target) => `${languageName(source)} to ${languageName(target)}`;
      return targets.map((target) =>
        offer(`${BILINGUAL[format]}, ${pair(target)}.`, { lang: [source, target] }),
      );
    });
  const groups = [
    ["All but the rejected", offers()],
    ["Accepted only", offers(true)],
  ];
  if (query.get("verdict") === "accepted") groups.reverse();
  const names = (codes) => codes.map((code) => [code, languageName(code)]);
  const content = [
    heading(
      "Terms",
      "Tick entries to accept or reject them. Click translations to give them a status.",
      undoButton(signal),
      h("a.button", { href: "/prepare" }, "Terms of a new text"),
      h("button", { onclick: add }, "Add a term"),
      downloads(Object.fromEntries(groups)),
    ),
    h(
      ".row.filters",
      standings,
      finder(query),
      choice(query, "sort", "Sort", ORDERS, "rank"),
      choice(query, "from", "From", names(present), langs[0]),
      present.length > 2 &&
        choice(query, "to", "To", [["", "all"], ...names(present.filter((code) => code !== langs[0]))]),
      corpora.length > 1 &&
        choice(query, "corpus", "Corpus", [["", "all"], ...corpora.map(({ name }) => [name, name])]),
      dictionaries.length > 0 &&
        choice(query, "dictionary", "Glossary", [["", "—"], ...dictionaries.map(({ name }) => [name, name])]),
      (present.length > 2 || where.dictionary || where.missing) &&
        choice(query, "missing", "Lacking", [["", "—"], ...names(present)]),
      (runs.items.length > 1 || where.since) &&
        choice(query, "since", "Changed since", [["", "—"], ...runs.items.slice(1).map(runOption)]),
      choice(query, "all", "List", [
        ["", "the domain's terms"],
        ["true", "every word"],
      ]),
    ),
    found.warnings.map((warning) => h("p.faint", `${capitalised(warning)}.`)),
    found.items.length ? sheet(found.items, shown, where, recount, signal) : nothing(query),
    pages.links(found, { total: found.total, left }),
  ];
  return { title: "Terms", content };
}

// One field for all showings of the page, so that nothing typed meanwhile is lost.
const field = h("input", { id: "term-filter", type: "search", dir: "auto", maxlength: 500 });
field.placeholder = field.ariaLabel = "Filter the terms";

function finder(query) {
  let typing;
  if (document.activeElement !== field) field.value = query.get("q") ?? "";
  field.oninput = () => {
    clearTimeout(typing);
    typing = setTimeout(
      () => field.isConnected && refresh(here({ q: field.value, page: null })),
      TYPING_PAUSE,
    );
  };
  return field;
}

function nothing(query) {
  const everything = h("a.button", { href: here({ all: "true", page: null }) }, "List every word");
  return empty(
    query.get("since") ? "No such entry has changed" : "No such entry",
    query.get("all") ? "Loosen the filters, or add a term." : "Everyday words are left out of this list.",
    !query.get("all") && everything,
  );
}
