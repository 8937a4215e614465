// One run: how it was made, and what it did to the concepts.

import { conceptPath, get, runPath } from "../api.js";
import { h, joined } from "../dom.js";
import { kindBadge } from "../parts/concepts.js";
import { card, heading, paging, table, tabs } from "../parts/controls.js";
import { takeBackButton } from "../parts/removing.js";
import { capitalised, languageName, number, terms, time } from "../parts/text.js";
import { here } from "../router.js";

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

function changeTable(concepts, how) {
  const languages = (concept) => Object.keys({ ...concept.terms, ...concept.before?.terms });
  const langs = [...new Set(concepts.flatMap(languages))];
  const turned = (old, now) => (old === now ? now : `${old} → ${now}`);
  const row = (concept) => {
    const old = concept.before ?? concept;
    const cell = (lang) => {
      const [was, now] = [old, concept].map((each) =>
        each.terms[lang] ? terms(lang, each.terms[lang]) : h("span.absent", "—"),
      );
      const isLinked = how !== "removed" && lang === languages(concept)[0];
      return [
        isLinked ? h("a", { href: conceptPath(concept.id) }, now) : now,
        String(old.terms[lang]) !== String(concept.terms[lang]) && h(".faint", "was ", was),
      ];
    };
    const heir = concept.merged_into;
    return [
      ...langs.map(cell),
      h(".row", kindBadge(concept.kind), heir && h("a", { href: conceptPath(heir) }, `merged into ${heir}`)),
      turned(old.score.toFixed(2), concept.score.toFixed(2)),
      turned(number(old.count), number(concept.count)),
    ];
  };
  const figures = ["Score", "Count"].map((title) => [title, "figure"]);
  return table([...langs.map(languageName), "Kind", ...figures], concepts.map(row));
}

async function conceptsCard(id, query) {
  const pages = paging(query, 25);
  // With no `how`, the first page of the first list that has any comes first.
  const found = await get(`${runPath(id)}/concepts`, { how: query.get("how"), ...pages.window });
  const ways = Object.keys(found.totals).filter((way) => found.totals[way]);
  if (!ways.length && !found.partial) return null;
  const how = query.get("how") ?? ways[0];
  const left = Math.max(0, (found.totals[how] ?? 0) - pages.window.skip);
  const page = { items: found.items.slice(0, left), more: left > pages.window.limit };
  const tab = (way) => [
    `${capitalised(way)} ${number(found.totals[way])}`,
    `${here({ how: way, page: null })}#concepts`,
    way === how,
  ];
  return h(
    "section.card",
    { id: "concepts" },
    h("h2", "Concepts"),
    found.partial &&
      h(
        "p.faint",
        "This run has no journal, so these lists are partial. They have today's concepts that it made or gave evidence, and none that it removed.",
      ),
    ways.length > 0 && [
      h(".row.filters", tabs("Which concepts", ways.map(tab))),
      changeTable(page.items, how),
    ],
    pages.links(page, { total: found.totals[how], anchor: "#concepts" }),
  );
}

export async function runPage({ id, query }) {
  const [run, concepts] = await Promise.all([get(runPath(id)), conceptsCard(id, query)]);
  const content = [
    heading(
      `Run ${run.id}`,
      [`${run.command} ${run.corpus} · `, time(run.started), ` · ${changes(run)}`],
      status(run),
      takeBackButton(run),
    ),
    concepts,
    h(".halves", card("Settings", properties(run.settings)), card("Versions", properties(run.versions))),
    card("Checksums of its inputs", properties(run.inputs)),
  ];
  return { title: `Run ${run.id}`, content };
}
