// One run: how it was made, and what it did to the concepts.

import { get, runPath } from "../api.js";
import { h, joined } from "../dom.js";
import { conceptTable } from "../parts/concepts.js";
import { card, heading, paging } from "../parts/controls.js";
import { number, time } from "../parts/text.js";

export function changes({ counts }) {
  const described = ["sentences", "links", "concepts"].flatMap((things) => {
    const signed = [
      ["+", "added"],
      ["−", "removed"],
    ]
      .filter(([, way]) => counts[`${things}_${way}`])
      .map(([sign, way]) => sign + number(counts[`${things}_${way}`]));
    return signed.length ? [`${signed.join(" ")} ${things}`] : [];
  });
  return described.join(", ") || "no change";
}

export const status = (run) => run.status !== "finished" && h("span.badge.context", run.status);

function properties(values) {
  const shown = (value) => {
    if (Array.isArray(value)) return value.length ? joined(value.map(shown), ", ") : "none";
    return value?.constructor === Object ? properties(value) : String(value ?? "") || "none";
  };
  const entries = Object.entries(values).map(([key, value]) => [h("dt", key), h("dd", shown(value))]);
  return entries.length ? h("dl.properties", entries) : h("span.faint", "none");
}

export async function runPage({ id, query }) {
  const pages = paging(query, 25);
  const [run, concepts] = await Promise.all([get(runPath(id)), get(`${runPath(id)}/concepts`, pages.window)]);
  const content = [
    heading(
      `Run ${run.id}`,
      [`${run.command} ${run.corpus} · `, time(run.started), ` · ${changes(run)}`],
      status(run),
    ),
    h(".halves", card("Settings", properties(run.settings)), card("Versions", properties(run.versions))),
    card("Checksums of its inputs", properties(run.inputs)),
    concepts.items.length > 0 &&
      h(
        "section.card",
        { id: "concepts" },
        h("h2", "Concepts with its evidence"),
        conceptTable(concepts.items),
        pages.links(concepts, { anchor: "#concepts" }),
      ),
  ];
  return { title: `Run ${run.id}`, content };
}
