// Judging concepts from the keyboard.

import { conceptPath } from "../api.js";
import { h, replace } from "../dom.js";
import {
  conceptLink,
  facts,
  filterOf,
  filters,
  headwords,
  occurrence,
  signature,
  verdictBadge,
  verdictButtons,
  verdictKeys,
} from "../parts/concepts.js";
import { card, heading, shortcut, table } from "../parts/controls.js";
import { editing } from "../parts/edits.js";
import { onKeys } from "../parts/keys.js";
import { empty, explain } from "../parts/notices.js";
import { LISTED, Queue } from "../parts/queue.js";
import { number, percent } from "../parts/text.js";
import { plainReason } from "../parts/wording.js";
import { go, refresh } from "../router.js";

export async function reviewPage({ query, signal, corpora }) {
  const [stage, side] = [h(".stage"), h("aside.stack")];
  const queue = new Queue({ ...filterOf(query), terms_first: true }, draw);
  await queue.load();

  const give = (sign) => queue.pass(sign);
  const [skip, undo] = [() => queue.pass(), () => queue.undo()];
  const open = () => queue.waiting.length && go(conceptPath(queue.waiting[0].id));
  const edits = editing({
    current: () => queue.waiting[0],
    begun: (step) => queue.done.push(step),
    ended: (step) => queue.edited(step),
  });
  onKeys({ ...verdictKeys(give), ...edits.keys, s: skip, u: undo, "Ctrl+z": undo, o: open }, signal);

  const undoButton = shortcut("Undo", "u", undo);
  let onStage = null;
  function draw() {
    const [concept, ...next] = queue.waiting;
    undoButton.disabled = !queue.done.length;
    // Drawing the same concept anew would swallow a click that has just begun.
    if (!concept || concept.terms !== onStage)
      replace(stage, concept ? entry(concept) : finished(queue, undoButton));
    onStage = concept?.terms;
    const latest = queue.done.slice(-LISTED).reverse();
    replace(
      side,
      queue.refused.length > 0 &&
        card(
          "Not saved",
          queue.refused.map((each) => refusal(each, queue)),
        ),
      card("Precision so far", precisionTable(queue.precision)),
      latest.length > 0 &&
        card(
          "Just now",
          h(
            "ol.brief",
            latest.map((step) =>
              h(
                "li",
                conceptLink(step.before ?? step.concept),
                verdictBadge(step.verdict) ?? h("span.badge", step.label),
              ),
            ),
          ),
        ),
      next.length > 0 &&
        card(
          "Next",
          h(
            "ol.brief",
            next.slice(0, LISTED).map((each) => h("li", conceptLink(each))),
          ),
        ),
    );
  }

  // The buttons stand above the examples, so that they stay in one place.
  const entry = (concept) =>
    h(
      "section.card.entry",
      { "data-concept": concept.id },
      h(".row", facts(concept), signature(concept)),
      headwords(concept, edits.reject),
      h(
        "footer.row",
        verdictButtons(concept.verdict, give),
        h(".row.pushed", shortcut("Skip", "s", skip), undoButton),
      ),
      h(
        "ol.occurrences",
        concept.evidence.map((each) => occurrence(each, concept, { brief: true })),
      ),
    );

  draw();
  const content = [
    heading(
      "Review",
      "The termbase's terms come first, and then the frequent and uncertain.",
      edits.buttons(),
      shortcut("Open", "o", open),
    ),
    filters(query, corpora),
    h(".desk", stage, side),
  ];
  // A filter that kept the focus would take the keys.
  return {
    title: "Review",
    content,
    shown: () => document.querySelector("main").focus({ preventScroll: true }),
  };
}

function refusal({ concept, error }, queue) {
  return h(
    ".refusal",
    h(".row", conceptLink(concept), verdictBadge(concept.verdict)),
    h("p.failure", explain(error)),
    h(
      ".row",
      h("button", { onclick: () => queue.lookAgain(concept) }, "Look again"),
      h("button", { onclick: () => queue.dismiss(concept) }, "Leave it"),
    ),
  );
}

function finished(queue, undoButton) {
  if (queue.hasMore) return empty("Fetching more…", "");
  const skipped = queue.done.some((step) => !step.verdict && !step.before);
  return empty(
    "Nothing is left to review",
    "Loosen the filters to see more, or download the terms from their page.",
    queue.done.length > 0 && undoButton,
    skipped && h("button", { onclick: () => refresh() }, "See the skipped again"),
  );
}

function precisionTable(rows) {
  if (!rows.length) return h("p.faint", "Your first verdict starts the count, by kind and by reason.");
  const label = ({ group, name }) =>
    group === "reason"
      ? h("span.chip", { title: name }, plainReason(name))
      : group === "kind"
        ? h(`span.badge.${name}`, name)
        : h("strong", name);
  const titled = (text, title) => [h("abbr", { title }, text), "figure"];
  return table(
    ["", ["Judged", "figure"], titled("Correct", "Marked + or ="), titled("Usable", "Marked +")],
    rows.map((row) => [label(row), number(row.judged), percent(row.correct), percent(row.usable)]),
  );
}
