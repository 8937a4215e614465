// A term's forms and its relatives, as tables.

import { conceptPath, url } from "../api.js";
import { h, joined } from "../dom.js";
import { card, score, table } from "./controls.js";
import { languageTag, number, term } from "./text.js";
import { wordClass } from "./wording.js";

const RELATIONS = { sense: "sense", synonym: "synonym", broader: "broader term", narrower: "narrower term" };

export function formsTable(terms) {
  const values = (counts) => Object.entries(counts).map(([value, count]) => `${value} (${number(count)})`);
  const feature = ([name, counts]) => `${name}: ${values(counts).join(", ")}`;
  const row = (each) => [
    [languageTag(each.lang), "\u00a0", term(each.lang, each.term)],
    each.gender,
    term(each.lang, each.spellings),
    h("span.faint", Object.entries(each.features).map(feature).join("; ")),
    h("a", { href: url("/search", { q: each.term, lang: each.lang, in: "related" }) }, "Related"),
  ];
  return table(["Term", ["Gender", "narrow"], "Forms", "Features", ["Terms", "narrow"]], terms.map(row));
}

/** A card for each word that the search may mean. */
export function relativesCards(relatives) {
  const witness = ([lang, text]) => [languageTag(lang), " ", term(lang, text)];
  const row = (each) => [
    RELATIONS[each.relation],
    h(".row", h("a", { href: conceptPath(each.concept) }, term(each.lang, each.term)), wordClass(each.pos)),
    joined(Object.entries(each.languages).map(witness), ", "),
    score(each.score),
    number(each.count),
  ];
  const columns = ["Relation", "Term", "Borne out by", ["Score", "narrow"], ["Count", "figure narrow"]];
  const words = Map.groupBy(relatives, (each) => `${each.lang} ${each.of}`);
  return [...words.values()].map((own) =>
    card([languageTag(own[0].lang), term(own[0].lang, own[0].of)], table(columns, own.map(row))),
  );
}
