// The buttons that remove a corpus or take back a run, once the user has seen what that would change.

import { send } from "../api.js";
import { h, replace } from "../dom.js";
import { go } from "../router.js";
import { ask } from "./dialogs.js";
import { awaitNews, removalFacts, removed } from "./jobs.js";
import { problem } from "./proposal.js";
import { languageName } from "./text.js";

const KEPT = "Verdicts, corrections and termbase entries stay.";

async function confirm(order, action, advice) {
  const facts = h("", { role: "status" }, h("p.faint", "Working out what would change…"));
  const ready = send("POST", "/removal/preview", order).then(
    (removal) => Boolean(replace(facts, removalFacts(removal))),
    (error) => !replace(facts, problem(error.message)),
  );
  const started = await ask({
    title: `${action} ${removed(order)}?`,
    advice,
    fields: [facts],
    action,
    ready,
    submit: () => send("POST", "/removal", order),
  });
  if (!started) return;
  awaitNews();
  go("/overview");
}

/** Without `lang`, the whole corpus. */
export function removeButton(corpus, lang) {
  const advice = lang
    ? `You can take this back on its run's page. ${KEPT}`
    : `This cannot be taken back: the text leaves the store's history too. ${KEPT}`;
  const label = `Remove ${lang ? `${languageName(lang)} from ` : ""}${corpus}`;
  const onclick = () => confirm({ corpus, lang }, "Remove", advice);
  return h("button.quiet.pushed", { onclick, "aria-label": label }, lang ? "Remove" : "Remove corpus");
}

export function takeBackButton(run) {
  const advice = `The store will be as if this run had not happened. ${KEPT}`;
  const onclick = () => confirm({ run: run.id }, "Take back", advice);
  return run.status !== "removed" && h("button", { onclick }, "Take back");
}
