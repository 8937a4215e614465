// One term: each of its occurrences with its trace. An entry of the termbase may have it in several concepts.

import { conceptPath, get } from "../api.js";
import { h } from "../dom.js";
import { conceptLink, placeLink } from "../parts/concepts.js";
import { heading, paging, score } from "../parts/controls.js";
import { empty } from "../parts/notices.js";
import { counted, languageName, sentences, term } from "../parts/text.js";
import { traceOf } from "../parts/traces.js";

export async function whyPage({ query }) {
  const [lang, text] = [query.get("lang"), query.get("term")];
  if (!lang || !text) return { title: "Why", content: empty("Why", "Press the ? beside any term.") };
  const pages = paging(query, 5);
  const ids = query.has("concept")
    ? query.getAll("concept")
    : (await get("/search", { q: text, lang, match: "exact" })).items.map(({ id }) => id);
  const read = async (id) => {
    const found = await get(`${conceptPath(id)}/evidence`, { lang, term: text, ...pages.window });
    return { ...found, concept: found.items.length && (await get(conceptPath(id), { limit: 0 })) };
  };
  const senses = (await Promise.all(ids.map(read))).filter(({ concept }) => concept);
  const longest = senses.reduce((most, each) => (each.items.length > most.length ? each.items : most), []);
  const content = [
    heading(["Why “", term(lang, text), "”?"], `${languageName(lang)}. The surest occurrences come first.`),
    senses.length
      ? senses.map((sense) => senseCard(sense, lang, text))
      : empty("No occurrence", "No text in the store gives this term."),
    pages.links({ items: longest, more: senses.some(({ more }) => more) }),
  ];
  return { title: `Why “${text}”?`, content };
}

function senseCard({ concept, items }, lang, text) {
  const place = concept.terms[lang]?.indexOf(text) ?? -1;
  const facts = place >= 0 && [
    score(concept.term_scores[lang][place]),
    h("span.faint", counted(concept.term_counts[lang][place], "occurrence")),
  ];
  return h(
    "section.card",
    h("header.row.sense", h("h2", conceptLink(concept)), facts),
    h(
      "ol.occurrences",
      items.map((evidence) => traced(evidence, concept, lang)),
    ),
  );
}

/** Beside its own sentence stands that of the language that decided. */
function traced(evidence, concept, lang) {
  const trace = evidence.traces[lang];
  const other = trace.through[0] ?? Object.keys(evidence.texts).find((each) => each !== lang);
  const texts = { [lang]: evidence.texts[lang], [other]: evidence.texts[other] };
  return h(
    "li.occurrence",
    sentences({ ...evidence, texts }),
    traceOf(trace, lang),
    h(".row.provenance", placeLink(evidence, concept, [other, lang], "See the trees, and correct the links")),
  );
}
