// A corpus, to leaf through.

import { get, segmentPath, url } from "../api.js";
import { h } from "../dom.js";
import { choice, heading, paging } from "../parts/controls.js";
import { counted, ownId, sentences } from "../parts/text.js";
import { go } from "../router.js";

export async function segmentsPage({ query, corpora }) {
  const corpus = query.get("corpus") || corpora[0].name;
  const pages = paging(query, 25);
  const found = await get("/segments", { corpus, ...pages.window });
  const total = corpora.find((each) => each.name === corpus).segments;
  const open = (event) =>
    event.key === "Enter" && event.target.value.trim() && go(segmentPath(corpus, event.target.value.trim()));
  const result = (segment) =>
    h(
      "a.result",
      { href: segmentPath(corpus, segment.id) },
      h(
        ".row",
        h("span.faint", ownId(corpus, segment.id)),
        segment.corrected && h("span.badge.right", "corrected"),
      ),
      sentences(segment),
    );
  const content = [
    heading(
      "Segments",
      `${counted(total, "segment")}. Open one to see its trees and correct its links.`,
      choice(
        query,
        "corpus",
        "Corpus",
        corpora.map(({ name }) => [name, name]),
        corpus,
      ),
      h("input", {
        placeholder: "Go to a sent_id",
        "aria-label": "Go to a sent_id",
        maxlength: 500,
        onkeydown: open,
      }),
      h("a.button", { href: url("/projection", { corpus }) }, "Project an annotation"),
    ),
    found.items.length > 0 && h(".card.results", found.items.map(result)),
    pages.links(found, { total }),
  ];
  return { title: corpus, content };
}
