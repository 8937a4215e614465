// Where a translation departs from the termbase, with both terms marked in their sentences.

import { decide, get, segmentPath, url } from "../api.js";
import { h } from "../dom.js";
import { card, choice, downloads, heading, paging, tabs } from "../parts/controls.js";
import { complain, empty, explain } from "../parts/notices.js";
import { findTermsButton } from "../parts/readiness.js";
import { counted, languageName, number, sentences, term, terms } from "../parts/text.js";
import { here } from "../router.js";

const PROBLEMS = {
  forbidden: { tab: "Forbidden", badge: "forbidden", look: "wrong" },
  other: { tab: "Another translation", badge: "another translation", look: "context" },
  missing: { tab: "Not translated", badge: "no translation found", look: "missing" },
};
const BASES = {
  termbase: "against the accepted terms",
  dictionary: "against the glossary",
  consistency: "against each term's commonest translation, as no term is accepted yet",
};
const FORMATS = {
  xlsx: "An Excel workbook.",
  csv: "With commas between its columns.",
  tsv: "With tabs.",
  jsonl: "JSON Lines, which serve as a baseline.",
  sarif: "SARIF, for code review.",
};
const ALL_IS_WELL = "Every term is translated as expected.";
const NONE_IS_USED = "The original has none of the terms.";
const TERMS_SHOWN = 25;
const LONG_TEXT = 240;

/** The corpus and languages that the address names; else those that the glossary has, as far as possible. */
function subjectOf(query, corpora, glossary) {
  const base = (code) => code.split("-")[0];
  const covered = (codes) => codes.filter((code) => glossary?.languages.map(base).includes(base(code)));
  const corpus =
    corpora.find(({ name }) => name === query.get("corpus")) ??
    corpora.find(({ languages }) => covered(languages).length > 1) ??
    corpora[0];
  const chosen = (name, codes) =>
    [query.get(name), ...covered(codes), ...codes].find((code) => codes.includes(code));
  const source = chosen("from", corpus.languages);
  const others = corpus.languages.filter((code) => code !== source);
  return { corpus, source, others, target: chosen("to", others) };
}

/** Why there is no audit. The choices stay, as another may have one. */
async function obstacle(error, { corpus, source, target }) {
  if (error.status !== 404) throw error;
  const { aligned } = (await get("/stats")).corpora.find(({ name }) => name === corpus);
  if (`${source}–${target}` in aligned || `${target}–${source}` in aligned)
    return empty("Nothing to audit", explain(error));
  const advice = `${languageName(source)} and ${languageName(target)} are not aligned with each other yet.`;
  return empty("Nothing to audit", advice, findTermsButton(corpus, [[source, target]]));
}

export async function auditPage({ query, corpora }) {
  const dictionaries = await get("/dictionaries");
  const dictionary = query.get("dictionary");
  const glossary = dictionaries.find(({ name }) => name === dictionary);
  const { corpus, source, others, target } = subjectOf(query, corpora, glossary);
  const languages = (codes) => codes.map((code) => [code, languageName(code)]);
  const named = (things) => things.map(({ name }) => [name, name]);
  // A language in the address may be another corpus's.
  const shown = new URLSearchParams({ dictionary: dictionary ?? "" });
  const choices = [
    corpora.length > 1 && choice(shown, "corpus", "Corpus", named(corpora), corpus.name),
    choice(shown, "from", "From", languages(corpus.languages), source),
    others.length > 1 && choice(shown, "to", "To", languages(others), target),
    (dictionaries.length > 0 || dictionary) &&
      choice(shown, "dictionary", "Against", [["", "the termbase"], ...named(dictionaries)]),
  ];
  const importing = h("a.button", { href: "/add" }, "Import a glossary");
  const without = (reason) => ({
    title: "Audit",
    content: [heading("Audit", null, importing), h(".row.filters", choices), reason],
  });
  if (!target) return without(empty("Nothing to audit", "This corpus has one language."));

  const audited = { corpus: corpus.name, source, target, dictionary };
  const pages = paging(query, 20);
  let audit;
  try {
    audit = await get("/audit", {
      ...audited,
      term: query.get("term"),
      problem: query.get("problem"),
      dismissed: query.get("dismissed"),
      ...pages.window,
    });
  } catch (error) {
    return without(await obstacle(error, audited));
  }
  const total = Object.values(audit.problems).reduce((sum, count) => sum + count, 0);
  const tab = (label, problem, count, dismissed = null) => [
    `${label} ${number(count)}`,
    here({ problem, dismissed, term: null, page: null }),
    problem === query.get("problem") && dismissed === query.get("dismissed") && !query.has("term"),
  ];
  const offers = Object.entries(FORMATS).map(([format, about]) => [
    format,
    about,
    url("/api/audit/download", { ...audited, format }),
  ]);
  const findings = audit.items.length
    ? card(
        null,
        h(
          "ol.findings",
          audit.items.map((each) => finding(each, audited, query.has("dismissed"))),
        ),
      )
    : empty("No findings", total ? "None is of this sort." : audit.uses ? ALL_IS_WELL : NONE_IS_USED);
  const unchecked = Object.entries(audit.unchecked).map(([reason, count]) => `${reason}: ${number(count)}`);
  const content = [
    heading(
      "Audit",
      `${counted(audit.uses, "use")} of terms checked ${BASES[audit.basis]}.` +
        (unchecked.length ? ` Not checked were ${unchecked.join("; ")}.` : ""),
      importing,
      downloads({ "All findings": offers }),
    ),
    h(
      ".row.filters",
      tabs("Which findings", [
        tab("All", null, total),
        ...Object.entries(PROBLEMS).map(([problem, { tab: label }]) =>
          tab(label, problem, audit.problems[problem]),
        ),
        tab("Dismissed", null, audit.dismissed, "true"),
      ]),
      choices,
    ),
    h(
      ".desk",
      h(".stack", findings, pages.links(audit, { total: audit.total })),
      audit.terms.length > 0 && h("aside", card("Terms with findings", termList(audit.terms, source, query))),
    ),
  ];
  return { title: "Audit", content };
}

/** The finding stays in its place, so that a slip is taken back with the same button. */
function dismissButton(each, isDismissed) {
  const label = () => (isDismissed ? "Restore" : "Dismiss");
  async function onclick() {
    try {
      await decide("POST", "/audit/dismissals", { findings: [each], restore: isDismissed });
      isDismissed = !isDismissed;
      button.textContent = label();
      button.closest("li").classList.toggle("faint", isDismissed);
    } catch (error) {
      complain(error);
    }
  }
  const button = h("button.quiet", { onclick }, label());
  return button;
}

function finding(each, { corpus, source, target }, isDismissed) {
  const { badge, look } = PROBLEMS[each.problem];
  const wrap = (piece, lang) => h(lang === target ? `mark.${look}` : "mark", piece);
  return h(
    "li.occurrence.finding",
    h(
      ".row",
      h("strong", term(source, each.term)),
      each.found && ["→", h("strong", term(target, each.found))],
      h(`span.badge.${look}`, badge),
      each.expected.length > 0 && h("span.faint", "expected ", terms(target, each.expected)),
      h("span.faint.pushed", each.file && `${each.file.split(/[\\/]/).at(-1)}:${each.line}`),
      each.is_draft
        ? h("span.badge", "draft")
        : h("a", { href: segmentPath(corpus, each.segment, { source, target }) }, "Open"),
      dismissButton(each, isDismissed),
    ),
    sentences(each, { wrap, brief: each.texts[source].length > LONG_TEXT }),
  );
}

function termList(summaries, source, query) {
  const line = ({ term: text, uses, forbidden, other, missing }) =>
    h(
      "li",
      h(
        "a",
        {
          href: here({ term: text, problem: null, dismissed: null, page: null }),
          "aria-current": text === query.get("term") && "true",
        },
        term(source, text),
      ),
      h("span.faint", `${number(forbidden + other + missing)} of ${number(uses)}`),
    );
  const [first, rest] = [summaries.slice(0, TERMS_SHOWN), summaries.slice(TERMS_SHOWN)];
  return [
    h("ol.brief", first.map(line)),
    rest.length > 0 && h("details", h("summary", "More"), h("ol.brief", rest.map(line))),
  ];
}
