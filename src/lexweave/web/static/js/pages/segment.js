// One segment: two of its trees and their links, to read and to correct.

import { conceptPath, url } from "../api.js";
import { h, joined, replace } from "../dom.js";
import { kindBadge, name } from "../parts/concepts.js";
import { card, heading, shortcut, tabs } from "../parts/controls.js";
import { ask } from "../parts/dialogs.js";
import { onKeys } from "../parts/keys.js";
import { languageName, ownId, sentences } from "../parts/text.js";
import { go, here, refresh } from "../router.js";
import { authorOf } from "../segment/about.js";
import { Board } from "../segment/board.js";
import { Editor } from "../segment/editor.js";

const MOST_PAIRS_AS_TABS = 3;

export async function segmentPage({ query, signal }) {
  const isMatrix = query.get("view") === "matrix";
  const sameDirection = query.has("same_direction");
  const editor = await Editor.open(query, { drawn: !isMatrix, sameDirection });
  const { corpus, id, previous, next } = editor.segment;
  const [source, target] = editor.languages;

  const text = tokenisedText(editor, (side, index) => board.reveal(side, index));
  const board = new Board(editor, text, { isMatrix, fits: query.has("fit"), signal });
  const [hint, actions, concepts] = [h(".row"), h(".row.pushed"), h("")];
  const wordsOf = (occurrence) => [occurrence.words[source], occurrence.words[target] ?? []];
  const point = (occurrence) => board.mark(occurrence && wordsOf(occurrence));
  const drawHint = () =>
    replace(
      hint,
      target ? selectionHint(editor, isMatrix) : "This segment has one language, so nothing can be linked.",
    );
  const drawAll = () => {
    board.draw();
    drawHint();
    replace(actions, target && editActions(editor));
    replace(concepts, conceptsCard(editor, point));
  };
  editor.addEventListener("change", drawAll);
  editor.addEventListener("select", drawHint);
  drawAll();

  const neighbour = (other) => other && here({ id: other, concept: null });
  const leaf = (other) => () => other && go(neighbour(other));
  const otherView = here({ view: isMatrix ? null : "matrix" });
  onKeys(
    {
      Enter: () => editor.toggleSelected(),
      Escape: () => editor.select([], []),
      u: () => editor.undo(),
      "Ctrl+z": () => editor.undo(),
      r: () => editor.redo(),
      "Ctrl+Shift+z": () => editor.redo(),
      g: () => editor.toggleGrouping(),
      c: () => target && editor.confirm(!editor.confirmed),
      v: () => target && refresh(otherView),
      n: leaf(next),
      p: leaf(previous),
    },
    signal,
  );

  const drawing = url("/api/segment/drawing", {
    corpus,
    id,
    source,
    target,
    same_direction: sameDirection || null,
  });
  const toggle = (label, parameter) =>
    h(
      "button",
      {
        id: parameter,
        "aria-pressed": String(query.has(parameter)),
        onclick: () => refresh(here({ [parameter]: query.has(parameter) ? null : 1 })),
      },
      label,
    );
  const content = [
    heading(
      [
        h("a.faint", { href: url("/segments", { corpus }) }, corpus),
        h("span.absent", " / "),
        h("bdi", ownId(corpus, id)),
      ],
      null,
      pairChoice(editor),
      shortcut("← Previous", "p", leaf(previous), { disabled: !previous }),
      shortcut("Next →", "n", leaf(next), { disabled: !next }),
    ),
    h(
      "section.card.workbench",
      text,
      h(
        ".row.toolbar",
        target &&
          tabs("View", [
            ["Trees", here({ view: null }), !isMatrix],
            ["Matrix", here({ view: "matrix" }), isMatrix],
          ]),
        !isMatrix && [
          toggle("Fit to window", "fit"),
          editor.runsBothWays && toggle("Same direction", "same_direction"),
        ],
        h("a.button", { href: drawing, download: `${corpus}-${ownId(corpus, id)}.svg` }, "Save as SVG"),
        actions,
      ),
      board.element,
      h(".hint", board.caption, hint),
    ),
    concepts,
  ];
  const shown = () => {
    const occurrence = editor.occurrences.find((each) => each.concept === query.get("concept"));
    board.arrive(occurrence && wordsOf(occurrence));
  };
  return { title: `${corpus} ${ownId(corpus, id)}`, content, shown };
}

/** The sentences, with each token carrying the indices of its words: "della" has two. */
function tokenisedText({ segment, languages }, reveal) {
  const each = (value) => Object.fromEntries(languages.map((lang) => [lang, value(lang)]));
  const tokens = (lang) => segment.spans[lang].filter(([start], n, all) => start !== all[n - 1]?.[0]);
  const wrap = (piece, lang, start) => {
    const side = languages.indexOf(lang);
    const indices = segment.spans[lang].flatMap(([own], n) => (own === start ? [n] : []));
    return h(
      "span.token",
      { "data-side": side, "data-words": indices.join(" "), onclick: () => reveal(side, indices[0]) },
      piece,
    );
  };
  return sentences({ texts: each((lang) => segment.texts[lang]), spans: each(tokens) }, { wrap });
}

function pairChoice({ segment, languages: [source, target] }) {
  if (!target) return null;
  const langs = Object.keys(segment.words).sort();
  const pairs = langs.flatMap((one, n) =>
    langs.slice(n + 1).map((other) => (other === source ? [other, one] : [one, other])),
  );
  const address = ([upper, lower]) => here({ source: upper, target: lower });
  const isShown = (pair) => pair.includes(source) && pair.includes(target);
  const swap = h(
    "a.button",
    {
      href: address([target, source]),
      title: "Swap the two languages",
      "aria-label": "Swap the two languages",
    },
    "↑↓",
  );
  if (pairs.length === 1) return swap;
  if (pairs.length <= MOST_PAIRS_AS_TABS)
    return [
      tabs(
        "Languages",
        pairs.map((pair) => [pair.join(" – "), address(pair), isShown(pair)]),
      ),
      swap,
    ];
  const options = pairs.map((pair) =>
    h("option", { value: address(pair), selected: isShown(pair) }, pair.map(languageName).join(" – ")),
  );
  return [
    h("select", { "aria-label": "Languages", onchange: (event) => go(event.target.value) }, options),
    swap,
  ];
}

function editActions(editor) {
  const signer = editor.pair?.corrected_by;
  const authors = [...new Set([...editor.links.map(authorOf), signer])].filter(Boolean);
  const credit = (deed, names) =>
    h(
      "span.badge.right",
      `${deed} by `,
      joined(
        names.map((who) => h("bdi", who)),
        ", ",
      ),
    );
  const reset = async () => {
    const advice = [
      "The aligner's links come back in place of the work of ",
      h("bdi", authors.join(", ")),
      ", and the memory loses what this pair taught.",
    ];
    if (await ask({ title: "Forget this pair's corrections?", advice, action: "Forget", submit: () => true }))
      editor.reset();
  };
  return [
    signer && [
      editor.confirmed ? credit("confirmed", [signer]) : credit("corrected", authors),
      h("button", { onclick: reset }, "Reset"),
    ],
    shortcut("Undo", "u", () => editor.undo(), { disabled: !editor.canUndo }),
    shortcut("Redo", "r", () => editor.redo(), { disabled: !editor.canRedo }),
    shortcut(editor.confirmed ? "Reopen" : "Confirm all", "c", () => editor.confirm(!editor.confirmed), {
      class: !editor.confirmed && "primary",
      title: "Confirmed links are kept as they stand, and the memory learns from them",
    }),
  ];
}

function selectionHint(editor, isMatrix) {
  const group = shortcut("Pick a group", "g", () => editor.toggleGrouping(), {
    "aria-pressed": String(editor.isGrouping),
  });
  const picked = editor.selected.map((indices, side) =>
    [...indices]
      .sort((a, b) => a - b)
      .map((n) => editor.words[side][n].form)
      .join(" "),
  );
  const cancel = shortcut("Cancel", "Esc", () => editor.select([], []));
  if (picked.every(Boolean)) {
    const act = shortcut(
      editor.isSelectionLinked ? "Unlink" : "Link",
      "Enter",
      () => editor.toggleSelected(),
      { class: "primary" },
    );
    return [
      h("span", h("bdi.term", picked[0]), " – ", h("bdi.term", picked[1])),
      h(".row.pushed", act, cancel),
    ];
  }
  if (picked.some(Boolean)) {
    const wanted = `: now click ${editor.isGrouping ? "the words" : "a word"} in ${languageName(editor.languages[picked[0] ? 1 : 0])}.`;
    return [h("span", h("bdi.term", picked.join("")), wanted), h(".row.pushed", group, cancel)];
  }
  const advice = editor.isGrouping
    ? "Click the words of the group in both sentences."
    : `Click ${isMatrix ? "a cell" : "a word in each sentence"} to link or unlink. Shift-click picks several words. Point at a link, or Tab to a word, for the reasons.`;
  return [
    h("span.faint", editor.pair ? "" : "These two languages are not aligned here. ", advice),
    h(".row.pushed", group),
  ];
}

function conceptsCard({ occurrences, languages }, point) {
  if (!occurrences.length) return null;
  const link = (occurrence) => {
    const terms = Object.fromEntries(languages.map((lang) => [lang, [occurrence.terms[lang]]]));
    const [enter, leave] = [() => point(occurrence), () => point(null)];
    const events = { onpointerenter: enter, onfocus: enter, onpointerleave: leave, onblur: leave };
    return h("a.node", { href: conceptPath(occurrence.concept), ...events }, h("span", name({ terms })));
  };
  const rows = ["word", "phrase", "frame"].map((kind) => {
    const own = occurrences.filter((occurrence) => occurrence.kind === kind);
    return own.length > 0 && [kindBadge(kind), h(".row", own.map(link))];
  });
  return card("Concepts here", h(".by-kind", rows));
}
