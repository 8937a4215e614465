// The ways in which concepts, their verdicts and their evidence are shown on several pages.

import { conceptPath, segmentPath } from "../api.js";
import { h, joined } from "../dom.js";
import { choice, languageChoice, score, table } from "./controls.js";
import { counted, languageName, number, segmentName, sentences, term, time } from "./text.js";
import { why, whyLink } from "./traces.js";
import { REASONS, WORD_CLASSES, wordClass } from "./wording.js";

export const VERDICTS = [
  { sign: "+", shown: "+", name: "right", label: "Right" },
  { sign: "=", shown: "=", name: "context", label: "Only in this context" },
  { sign: "-", shown: "−", name: "wrong", label: "Wrong" },
];
const FILTERED_REASONS = [
  "label",
  "pos",
  "cognate",
  "co-occurrence",
  "divergence",
  "known",
  "memory",
  "corrected",
];
const FILTERS = ["lang", "missing", "corpus", "kind", "pos", "reason", "min_score", "min_count", "rejected"];

export function verdictBadge(sign) {
  const verdict = VERDICTS.find((each) => each.sign === sign);
  return (
    verdict && h(`span.badge.${verdict.name}`, { title: verdict.label }, `${verdict.shown} ${verdict.name}`)
  );
}

export const signature = ({ judgement }) =>
  judgement && h("span.faint", "by ", h("bdi", judgement.who), ", ", time(judgement.when));

export function verdictButtons(given, give) {
  const button = ({ sign, shown, name, label }) =>
    h(
      `button.verdict.${name}`,
      { id: `verdict-${name}`, "aria-pressed": String(sign === given), onclick: () => give(sign) },
      h("kbd", { "aria-hidden": "true" }, shown),
      label,
    );
  return h(".row.verdicts", { role: "group", "aria-label": "Verdict" }, VERDICTS.map(button));
}

/** Digits too, as many keyboards have + and = on one key. */
export function verdictKeys(give) {
  return Object.fromEntries(
    VERDICTS.flatMap(({ sign }, n) => [sign, n + 1].map((key) => [key, () => give(sign)])),
  );
}

export const kindBadge = (kind) => h(`span.badge.${kind}`, kind);
export const bestTerms = (concept) => Object.entries(concept.terms).map(([lang, texts]) => [lang, texts[0]]);
export const plainName = (concept) =>
  bestTerms(concept)
    .map(([, text]) => text)
    .join(" · ");

export function name(concept) {
  return joined(
    bestTerms(concept).map(([lang, text]) => term(lang, text)),
    " · ",
  );
}

export const conceptLink = (concept) => h("a", { href: conceptPath(concept.id) }, name(concept));

/** Each with the link to its trace. `wrap` goes around the first term alone, as links cannot nest. */
export function askableTerms(id, lang, texts, wrap = (shown) => shown) {
  const askable = (text, n) => [n ? term(lang, text) : wrap(term(lang, text)), whyLink(id, lang, text)];
  return h("span", joined(texts.map(askable), ", "));
}

export function facts(concept) {
  return h(
    ".row.facts",
    kindBadge(concept.kind),
    concept.kind !== "word" && !concept.compositional && h("span.badge", "not word by word"),
    verdictBadge(concept.verdict),
    score(concept.score),
    h("span.faint", counted(concept.count, "occurrence")),
  );
}

/** A column for each language: the best term, its grammar and score, and its synonyms with theirs. */
export function headwords(concept, reject) {
  // The last two terms can only be rejected together.
  const canSpare = (lang) => Object.keys(concept.terms).length > 2 || concept.terms[lang].length > 1;
  const rejection = (lang, text) => {
    const label = `Reject “${text}”`;
    // A double click's second half would hit the term that has moved up.
    const onclick = (event) => event.detail > 1 || reject(lang, text);
    return canSpare(lang) && h("button.reject", { title: label, "aria-label": label, onclick });
  };
  const slot = ({ name: letter, relation, marker }) =>
    h("span.chip", `${letter}: ${relation} ${marker}`.trim());
  const columns = Object.entries(concept.terms).map(([lang, [best, ...others]]) =>
    h(
      ".headword",
      h("span.label", languageName(lang)),
      h("strong", term(lang, best)),
      h(
        ".row",
        wordClass(concept.pos[lang]),
        score(concept.scores[lang]),
        whyLink(concept.id, lang, best),
        rejection(lang, best),
        concept.slots[lang]?.map(slot),
      ),
      others.map((text, n) =>
        h(
          ".row",
          h("span.faint", "also"),
          askableTerms(concept.id, lang, [text]),
          score(concept.term_scores[lang][n + 1]),
          rejection(lang, text),
        ),
      ),
    ),
  );
  return h(".headwords", columns);
}

export function conceptTable(concepts) {
  const langs = [...new Set(concepts.flatMap((concept) => Object.keys(concept.terms)))].sort();
  const row = (concept) => {
    const first = langs.find((lang) => concept.terms[lang]);
    const cell = (lang) => {
      if (!concept.terms[lang]) return h("span.absent", "—");
      const open = (shown) => h("a.covers", { href: conceptPath(concept.id) }, shown);
      return askableTerms(concept.id, lang, concept.terms[lang], lang === first ? open : undefined);
    };
    const badges = h(".row", kindBadge(concept.kind), verdictBadge(concept.verdict));
    return [...langs.map(cell), badges, score(concept.score), number(concept.count)];
  };
  return table(
    [...langs.map(languageName), ["Kind", "narrow"], ["Score", "narrow"], ["Count", "figure narrow"]],
    concepts.map(row),
  );
}

/** Where it was read from, if that is known. */
function placeOf(evidence) {
  const [origin] = Object.values(evidence.origins ?? {});
  if (!origin) return segmentName(evidence);
  return h("bdi", `${origin.file.split(/[/\\]/).pop()}, ${origin.reference || `line ${origin.line}`}`);
}

export function placeLink(evidence, concept, [source, target], label = placeOf(evidence)) {
  const href = segmentPath(evidence.corpus, evidence.segment, { source, target, concept: concept.id });
  return h("a", { href, title: "See the trees, and correct the links" }, label);
}

export function occurrence(evidence, concept, { brief = false } = {}) {
  return h(
    "li.occurrence",
    sentences(evidence, { brief }),
    h(
      ".row.provenance",
      placeLink(evidence, concept, Object.keys(evidence.texts)),
      score(evidence.score),
      why(evidence),
    ),
  );
}

export const filterOf = (query) => Object.fromEntries(FILTERS.map((each) => [each, query.getAll(each)]));

export function filters(query, corpora, ...more) {
  const any = (values) => [["", "any"], ...values.map((value) => [value, value])];
  return h(
    ".row.filters",
    choice(query, "kind", "Kind", any(["word", "phrase", "frame"])),
    languageChoice(query, "lang", "Has", corpora),
    languageChoice(query, "missing", "Lacks", corpora, "—"),
    corpora.length > 1 && choice(query, "corpus", "Corpus", any(corpora.map((corpus) => corpus.name))),
    choice(query, "pos", "Word class", [
      ["", "any"],
      ...["NOUN", "PROPN", "VERB", "ADJ", "ADV"].map((tag) => [tag, WORD_CLASSES[tag]]),
    ]),
    choice(query, "reason", "Reason", [
      ["", "any"],
      ...FILTERED_REASONS.map((reason) => [reason, REASONS[reason]]),
    ]),
    choice(
      query,
      "min_score",
      "Score",
      [["0", "any"], ...["0.3", "0.5", "0.7", "0.9"].map((s) => [s, `≥ ${s}`])],
      "0.5",
    ),
    choice(query, "min_count", "Count", [["", "any"], ...["2", "5", "10"].map((n) => [n, `≥ ${n}`])]),
    more,
  );
}
