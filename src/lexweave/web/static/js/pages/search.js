// What the masthead's search field finds: concepts by their terms, places in the text, or related terms.

import { conceptPath, get, segmentPath, url } from "../api.js";
import { h } from "../dom.js";
import { askableTerms, facts, plainName } from "../parts/concepts.js";
import { heading, languageChoice, paging, tabs } from "../parts/controls.js";
import { onKeys } from "../parts/keys.js";
import { empty } from "../parts/notices.js";
import { relativesCards } from "../parts/questions.js";
import { languageTag, segmentName, sentences } from "../parts/text.js";
import { here } from "../router.js";

const MOST_RELATIVES = 200;

export async function searchPage({ query, signal, corpora }) {
  const q = (query.get("q") ?? "").trim();
  const inText = query.get("in") === "text";
  const pages = paging(query, 15);
  const wanted = { q, lang: query.get("lang"), ...pages.window };
  if (!q)
    return {
      title: "Search",
      content: empty("Search", "Type a word or phrase above, in any language and any inflected form."),
    };

  const isRelated = query.get("in") === "related";
  const scope = tabs("Where to search", [
    ["Concepts", here({ in: null, page: null }), !inText && !isRelated],
    ["In the text", here({ in: "text", page: null }), inText],
    ["Related terms", here({ in: "related", page: null }), isRelated],
  ]);
  const top = (remark) =>
    heading(["“", h("bdi", q), "”"], remark, languageChoice(query, "lang", "Language", corpora), scope);
  if (isRelated) {
    const cards = relativesCards(await get("/related", { q, lang: wanted.lang, limit: MOST_RELATIVES }));
    const none = empty("No related terms", "The store shows no synonym, other sense or kind of this term.");
    return { title: q, content: [top(), cards.length ? h(".stack", cards) : none] };
  }

  const found = await (inText ? get("/concordance", wanted) : findConcepts(wanted));
  onKeys({ ArrowDown: () => moveFocus(1), ArrowUp: () => moveFocus(-1) }, signal);
  const remark = found.near && found.items.length > 0 && "No term begins so. These are spelled nearly so.";
  const results = found.items.length
    ? h(".card.results", found.items.map(inText ? lineResult : conceptResult))
    : nothing(inText);
  return { title: q, content: [top(remark), results, pages.links(found)] };
}

async function findConcepts(wanted) {
  const found = await get("/search", wanted);
  return found.items.length
    ? found
    : { ...(await get("/search", { ...wanted, match: "fuzzy" })), near: true };
}

function nothing(inText) {
  if (inText)
    return empty(
      "Not in the text",
      "The text is searched for whole words. Check the spelling, or choose any language.",
    );
  const elsewhere = h("a.button", { href: here({ in: "text", page: null }) }, "Search in the text");
  return empty(
    "No concept has such a term",
    "The word may stand in the text without being linked to anything.",
    elsewhere,
  );
}

/** Your own entries are decided on in the list of terms. */
function entryPath({ entry: { dictionary }, terms }) {
  const [[from, [q]]] = Object.entries(terms);
  return url("/", { dictionary: dictionary || null, from, q });
}

function conceptResult(concept) {
  const { entry } = concept;
  const sides = Object.entries({ ...concept.terms, ...concept.inferred }).map(([lang, texts]) =>
    h(
      "span.side",
      languageTag(lang),
      askableTerms(lang in concept.inferred || entry ? null : concept.id, lang, texts),
      entry?.proposed.includes(lang) && h("span.badge.context", "proposal"),
      lang in concept.inferred && h("span.faint", { title: "Reached through a third language" }, "inferred"),
    ),
  );
  return h(
    ".result",
    h("a.opens", { href: entry ? entryPath(concept) : conceptPath(concept.id), "aria-label": plainName(concept) }),
    h("header", h(".row.sides", sides), facts(concept)),
    entry &&
      h("p.faint", h("bdi", [entry.dictionary || "Termbase", entry.id, entry.definition].filter(Boolean).join(" · "))),
    concept.evidence.map((each) => sentences(each, { brief: true })),
  );
}

function lineResult(line) {
  const [source, target] = Object.keys(line.texts);
  const href = segmentPath(line.corpus, line.segment, { source, target });
  return h("a.result.opens", { href }, h("span.faint", segmentName(line)), sentences(line));
}

function moveFocus(step) {
  const stops = [document.getElementById("search"), ...document.querySelectorAll("a.opens")];
  const present = document.activeElement.closest(".result");
  const place = stops.findIndex((stop) => present?.contains(stop));
  stops[Math.max(place, 0) + step]?.focus();
}
