// A concept among its neighbours in the graph. The nodes are HTML, so that the browser fits any script in them.

import { conceptPath, url } from "../api.js";
import { h, svg } from "../dom.js";
import { bestTerms, name, plainName } from "./concepts.js";
import { languageTag, term } from "./text.js";

const MOST_IN_A_COLUMN = 7;
const MOST_PARTS = 4;

export function neighbourhood(concept) {
  const parts = concept.parts.slice(0, MOST_PARTS);
  const wholes = concept.wholes.slice(0, MOST_IN_A_COLUMN - parts.length);
  const terms = Object.entries(concept.terms).flatMap(([lang, texts]) =>
    texts.map((text) => ({ lang, text })),
  );
  const shared = (sense) =>
    terms.flatMap(({ lang, text }, n) =>
      sense.terms[lang]?.some((own) => own.toLowerCase() === text.toLowerCase()) ? [n] : [],
    );
  const senses = concept.senses
    .filter((sense) => shared(sense).length)
    .slice(0, MOST_IN_A_COLUMN)
    .sort((one, other) => mean(shared(one)) - mean(shared(other)));

  const around = [...wholes.map((each) => node(each, "whole")), ...parts.map((each) => node(each, "part"))];
  const aroundTitle = [wholes.length && "is in", parts.length && "is made of"].filter(Boolean).join(", ");
  const rows = Math.max(around.length, terms.length, senses.length);
  const edges = (left, right, pairs) => gutter(rows, left, right, pairs);
  return h(
    ".scrolls",
    h(
      ".neighbourhood",
      { style: { "--rows": rows } },
      around.length > 0 && [
        column(aroundTitle, around),
        edges(
          around.length,
          1,
          around.map((_, n) => [n, 0, n >= wholes.length]),
        ),
      ],
      column("concept", [h("span.node.own", h("span", term(...bestTerms(concept)[0])))]),
      edges(
        1,
        terms.length,
        terms.map((_, n) => [0, n]),
      ),
      column("terms", terms.map(termNode)),
      senses.length > 0 && [
        edges(
          terms.length,
          senses.length,
          senses.flatMap((sense, to) => shared(sense).map((from) => [from, to])),
        ),
        column(
          "also translated as",
          senses.map((each) => node(each, "sense")),
        ),
      ],
    ),
  );
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const column = (title, nodes) => h(".column", h("span.label", title), h(".nodes", nodes));

function node(concept, relation) {
  const title = `${relation}: ${plainName(concept)}`;
  const doubted = concept.verdict === "-" || (concept.verdict !== "+" && concept.score < 0.5);
  return h(
    `a.node.${relation}`,
    { href: conceptPath(concept.id), title, class: doubted && "doubted" },
    h("span", name(concept)),
  );
}

function termNode({ lang, text }) {
  return h(
    "a.node.expression",
    { href: url("/search", { q: text, lang }), title: text },
    languageTag(lang),
    h("span", term(lang, text)),
  );
}

/** The edges between two columns, each of which is centred in a height of `rows`. */
function gutter(rows, left, right, pairs) {
  const y = (n, count) => (rows - count) / 2 + n + 0.5;
  const paths = pairs.map(([from, to, dashed]) => {
    const [start, end] = [y(from, left), y(to, right)];
    return svg("path", { class: dashed && "dashed", d: `M0 ${start} C0.5 ${start} 0.5 ${end} 1 ${end}` });
  });
  return svg("svg", { viewBox: `0 0 1 ${rows}`, preserveAspectRatio: "none", "aria-hidden": "true" }, paths);
}
