// Where a translation departs from the termbase, with both terms marked in their sentences.

import { get, segmentPath, url } from "../api.js";
import { h } from "../dom.js";
import { card, choice, downloads, heading, paging, tabs } from "../parts/controls.js";
import { empty, emptyStore } from "../parts/notices.js";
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
const FORMATS = { xlsx: "An Excel workbook.", csv: "With commas between its columns.", tsv: "With tabs." };
const TERMS_SHOWN = 25;
const LONG_TEXT = 240;

export async function auditPage({ query }) {
  const corpora = await get("/corpora");
  if (!corpora.length) return { title: "Audit", content: emptyStore() };
  const corpus = corpora.find(({ name }) => name === query.get("corpus")) ?? corpora[0];
  const chosen = (name, codes) => (codes.includes(query.get(name)) ? query.get(name) : codes[0]);
  const source = chosen("from", corpus.languages);
  const others = corpus.languages.filter((code) => code !== source);
  const target = chosen("to", others);
  if (!target) return { title: "Audit", content: empty("Nothing to audit", "This corpus has one language.") };

  const audited = { corpus: corpus.name, source, target, dictionary: query.get("dictionary") };
  const pages = paging(query, 20);
  const [audit, dictionaries] = await Promise.all([
    get("/audit", { ...audited, term: query.get("term"), problem: query.get("problem"), ...pages.window }),
    get("/dictionaries"),
  ]);
  const total = Object.values(audit.problems).reduce((sum, count) => sum + count, 0);
  const tab = (label, problem, count) => [
    `${label} ${number(count)}`,
    here({ problem, term: null, page: null }),
    problem === query.get("problem") && !query.has("term"),
  ];
  const languages = (codes) => codes.map((code) => [code, languageName(code)]);
  const named = (things) => things.map(({ name }) => [name, name]);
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
          audit.items.map((each) => finding(each, audited)),
        ),
      )
    : empty("No findings", total ? "None is of this sort." : "Every term is translated as expected.");
  const content = [
    heading(
      "Audit",
      `${counted(audit.uses, "use")} of terms checked ${BASES[audit.basis]}.`,
      downloads({ "All findings": offers }),
    ),
    h(
      ".row.filters",
      tabs("Which findings", [
        tab("All", null, total),
        ...Object.entries(PROBLEMS).map(([problem, { tab: label }]) =>
          tab(label, problem, audit.problems[problem]),
        ),
      ]),
      corpora.length > 1 && choice(query, "corpus", "Corpus", named(corpora), corpus.name),
      choice(query, "from", "From", languages(corpus.languages), source),
      others.length > 1 && choice(query, "to", "To", languages(others), target),
      dictionaries.length > 0 &&
        choice(query, "dictionary", "Against", [["", "the termbase"], ...named(dictionaries)]),
    ),
    h(
      ".desk",
      h(".stack", findings, pages.links(audit, { total: audit.total })),
      audit.terms.length > 0 && h("aside", card("Terms with findings", termList(audit.terms, source, query))),
    ),
  ];
  return { title: "Audit", content };
}

function finding(each, { corpus, source, target }) {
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
      h("a.pushed", { href: segmentPath(corpus, each.segment, { source, target }) }, "Open"),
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
          href: here({ term: text, problem: null, page: null }),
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
