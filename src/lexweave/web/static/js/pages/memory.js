// The patterns that corrections have taught.

import { get, send, signed, url } from "../api.js";
import { h, svg } from "../dom.js";
import { heading, languageChoice, paging } from "../parts/controls.js";
import { ask } from "../parts/dialogs.js";
import { empty } from "../parts/notices.js";
import { number } from "../parts/text.js";
import { refresh } from "../router.js";

const TAG_WIDTH = 56;
const MARGIN = 34;

export async function memoryPage({ query }) {
  const pages = paging(query, 48);
  const [corpora, found] = await Promise.all([
    get("/corpora"),
    get("/memory", { lang: query.get("lang"), ...pages.window }),
  ]);
  const content = [
    heading(
      "Alignment memory",
      "Patterns cut from corrected sentences. They help with whatever is aligned from now on.",
      languageChoice(query, "lang", "Language", corpora),
    ),
    found.items.length
      ? h(".patterns", found.items.map(patternCard))
      : empty(
          "Nothing has been learned yet",
          "Correct or confirm the links of a segment.",
          h("a.button", { href: "/segments" }, "Open the segments"),
        ),
    pages.links(found),
  ];
  return { title: "Memory", content };
}

function patternCard(pattern) {
  const forget = async () => {
    const forgotten = await ask({
      title: "Forget this pattern?",
      advice:
        "It is not used again, even if another correction shows it. The corrections stay, and Decisions can take this back.",
      action: "Forget",
      submit: () => send("DELETE", url(`/memory/${encodeURIComponent(pattern.id)}`, signed({}))),
    });
    if (forgotten) refresh();
  };
  return h(
    "section.card.pattern",
    picture(pattern),
    h(
      ".row",
      h("strong", pattern.count === 1 ? "seen once" : `seen ${number(pattern.count)} times`),
      h("button.quiet.pushed", { onclick: forget }, "Forget"),
    ),
    h("p.faint", "first in ", h("bdi", pattern.origin)),
  );
}

function picture({ languages, source_tags: upper, target_tags: lower, links }) {
  const length = TAG_WIDTH * Math.max(upper.length, lower.length);
  const x = (tags, n) => MARGIN + length / 2 + (n - (tags.length - 1) / 2) * TAG_WIDTH;
  const row = (tags, lang, y) => [
    svg("text.lang", { x: 0, y }, lang),
    tags.map((tag, n) => svg("text", { x: x(tags, n), y, "text-anchor": "middle" }, tag)),
  ];
  const line = ([i, j]) =>
    svg("path", { d: `M${x(upper, i)} 20 C${x(upper, i)} 36 ${x(lower, j)} 36 ${x(lower, j)} 52` });
  const label = `${upper.join(" ")} | ${lower.join(" ")}`;
  const size = { viewBox: `0 0 ${MARGIN + length} 70`, width: MARGIN + length, height: 70 };
  return svg(
    "svg",
    { ...size, role: "img", "aria-label": label },
    row(upper, languages[0], 13),
    links.map(line),
    row(lower, languages[1], 67),
  );
}
