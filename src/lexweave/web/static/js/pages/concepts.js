// The lexicon as a table.

import { get, url } from "../api.js";
import { h } from "../dom.js";
import { conceptTable, filterOf, filters } from "../parts/concepts.js";
import { card, choice, heading, paging } from "../parts/controls.js";
import { empty } from "../parts/notices.js";

export async function conceptsPage({ query, corpora }) {
  const pages = paging(query, 50);
  const found = await get("/concepts", { ...filterOf(query), ...pages.window });
  const content = [
    heading(
      "Concepts",
      "Words, then phrases, then frames, each best first.",
      h("a.button", { href: "/colexifications" }, "Colexifications"),
      h("a.button", { href: url("/review", filterOf(query)) }, "Review these"),
    ),
    filters(
      query,
      corpora,
      choice(query, "rejected", "Rejected", [
        ["", "hidden"],
        ["true", "shown"],
      ]),
    ),
    found.items.length
      ? card(null, conceptTable(found.items))
      : empty(
          "No concept passes these filters",
          "Loosen them.",
          h("a.button", { href: "/concepts?min_score=0" }, "Show all concepts"),
        ),
    pages.links(found),
  ];
  return { title: "Concepts", content };
}
