// One concept: its terms, its neighbours and all its evidence.

import { conceptPath, get } from "../api.js";
import { h, replace } from "../dom.js";
import {
  conceptTable,
  facts,
  headwords,
  occurrence,
  plainName,
  signature,
  verdictButtons,
  verdictKeys,
} from "../parts/concepts.js";
import { asShown, inTurn, isLatest, retract } from "../parts/changes.js";
import { card, paging, shortcut } from "../parts/controls.js";
import { editing, judge } from "../parts/edits.js";
import { onKeys } from "../parts/keys.js";
import { neighbourhood } from "../parts/neighbourhood.js";
import { hush } from "../parts/notices.js";
import { formsTable } from "../parts/questions.js";
import { number } from "../parts/text.js";
import { here } from "../router.js";

const FEW_NEIGHBOURS = 8;
const MOST_NEIGHBOURS = 200;
const RELATIONS = [
  ["senses", "Other translations of its terms"],
  ["wholes", "Phrases and frames that it is in"],
  ["parts", "Its parts"],
];

/** The changes made on concepts' pages, latest last, so that undo outlasts a look at another page. */
const steps = [];

export async function conceptPage({ id, query, signal }) {
  const pages = paging(query, 10);
  const limit = query.has("neighbours") ? MOST_NEIGHBOURS : FEW_NEIGHBOURS + 1;
  const [concept, content] = [{}, h(".stack")];
  const lastStep = () => steps.findLast((step) => step.shownAs === concept.id);
  let evidence, forms;

  async function load(wanted) {
    const answers = await Promise.all([
      get(conceptPath(wanted), { limit }),
      get(`${conceptPath(wanted)}/evidence`, pages.window),
      get(`${conceptPath(wanted)}/forms`),
    ]);
    Object.assign(concept, answers[0]);
    [, evidence, forms] = answers;
  }

  /** In place, so that no key is lost meanwhile, and an open dialog stays. */
  async function renew(wanted, step) {
    if (step?.decisions.length) steps.push(Object.assign(step, { shownAs: wanted }));
    await load(wanted);
    if (step) step.shownAs = concept.id;
    if (signal.aborted) return;
    if (location.pathname !== conceptPath(concept.id))
      history.replaceState(null, "", conceptPath(concept.id));
    document.title = `${plainName(concept)} · lexweave`;
    const focused = document.activeElement.id;
    draw();
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  function give(sign) {
    const shown = concept.terms;
    hush();
    const write = async () => {
      const step = { before: { ...concept }, decisions: [] };
      try {
        step.decisions = (await judge(concept, sign === concept.verdict ? null : sign, shown)).decisions;
      } finally {
        await renew(concept.id, step);
      }
    };
    inTurn(asShown(write));
  }

  function undo() {
    hush();
    inTurn(async () => {
      const step = lastStep();
      if (!step) return renew(concept.id);
      await retract(steps, step).finally(() => renew(step.before.id));
      // A verdict that waits must not overrule one that has only now come to light.
      if (!isLatest()) concept.verdict = step.before.verdict;
    });
  }

  const edits = editing({ current: () => concept, ended: (step) => renew(concept.id, step) });
  onKeys({ ...verdictKeys(give), ...edits.keys, u: undo, "Ctrl+z": undo }, signal);

  const draw = () =>
    replace(
      content,
      h("h1.unseen", plainName(concept)),
      h(
        "section.card.entry",
        h("header.row", facts(concept), h("code.faint.pushed", concept.id)),
        headwords(concept, edits.reject),
        h(
          "footer.stack",
          h(
            ".row",
            verdictButtons(concept.verdict, give),
            signature(concept),
            shortcut("Undo", "u", undo, { id: "undo", class: "pushed", disabled: !lastStep() }),
          ),
          h(".row", edits.buttons()),
        ),
      ),
      card("Neighbourhood", neighbourhood(concept)),
      h(
        "section.card",
        { id: "evidence" },
        h("h2", "Evidence", h("span.faint", number(concept.count))),
        h(
          "ol.occurrences",
          evidence.items.map((each) => occurrence(each, concept)),
        ),
        pages.links(evidence, { total: concept.count, anchor: "#evidence" }),
      ),
      card("Forms", formsTable(forms)),
      RELATIONS.map(([relation, title]) => related(concept[relation], relation, title, limit)),
    );

  await load(id);
  draw();
  return { title: plainName(concept), content };
}

function related(concepts, relation, title, limit) {
  if (!concepts.length) return null;
  const isCut = limit < MOST_NEIGHBOURS && concepts.length === limit;
  const more =
    isCut && h(".pager", h("a.button", { href: `${here({ neighbours: "all" })}#${relation}` }, "Show more"));
  return h(
    "section.card",
    { id: relation },
    h("h2", title),
    conceptTable(isCut ? concepts.slice(0, -1) : concepts),
    more,
  );
}
