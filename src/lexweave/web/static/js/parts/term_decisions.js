// Sends decisions on the termbase's entries, each with what its maker saw, and takes this tab's own back.

import { decide, get } from "../api.js";
import { refresh } from "../router.js";
import { awaitTurn, takeBack } from "./changes.js";
import { shortcut } from "./controls.js";
import { onKeys } from "./keys.js";
import { complain, notify } from "./notices.js";

/** For each step of work, the ids of its decisions. */
const steps = [];
const button = shortcut("Undo", "u", undo, { id: "undo-terms", disabled: true });

export function remember(decisions) {
  if (decisions.length) steps.push(decisions);
  button.disabled = !steps.length;
}

function undo() {
  const last = async () => {
    if (!steps.length) return;
    try {
      await takeBack(steps.at(-1));
      steps.pop();
      notify("Taken back");
    } catch (error) {
      // Another's decision rests on it, and must not keep the earlier steps from being taken back.
      if (error.isConflict) steps.pop();
      throw error;
    } finally {
      button.disabled = !steps.length;
    }
  };
  awaitTurn(last)
    .catch(complain)
    .then(() => refresh());
}

export function undoButton(signal) {
  onKeys({ u: undo, "Ctrl+z": undo }, signal);
  return button;
}

/** `update` is given each entry that has changed, whoever changed it. */
export function decider(langs, where, update) {
  // A decision may be asked for before one's own last one is saved. That is no conflict.
  const successors = new WeakMap();
  const latest = (entry) => (successors.has(entry) ? latest(successors.get(entry)) : entry);

  async function reload(ids) {
    const { items } = await get("/terms", { ...where, id: ids, limit: ids.length });
    items.forEach(update);
    if (items.length < ids.length) refresh();
  }

  /** One step of work on the entries `shown`. A request is `[method, path, change]`. `read` has older remarks. */
  return (shown, requests, read = {}) =>
    awaitTurn(async () => {
      const made = [];
      try {
        for (const [method, path, change] of requests) {
          const before = shown.map(latest);
          const seen = before.map(({ id, terms, statuses, verdict, definition, note, flags }) => {
            return { id, terms, statuses, verdict, definition, note, flags, ...read };
          });
          const { answer, decisions } = await decide(method, path, {
            ...change,
            langs,
            corpus: where.corpus,
            dictionary: where.dictionary,
            seen,
          });
          made.push(...decisions);
          [answer || []].flat().forEach((entry, n) => {
            successors.set(before[n], update({ ...entry, id: before[n].id }));
          });
        }
      } catch (error) {
        if (error.isConflict) await reload(shown.map(({ id }) => id));
        throw error;
      } finally {
        remember(made);
      }
    });
}
