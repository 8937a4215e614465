// Changes to the store run one after another, however fast they are asked for: requests can overtake each other.

import { decide } from "../api.js";
import { complain } from "./notices.js";

let last = Promise.resolve();
let unsaved = 0;
let conflicts = 0;

/** Gives what the change gives, or its failure. */
export function awaitTurn(change) {
  unsaved += 1;
  const outcome = last.then(change).finally(() => (unsaved -= 1));
  last = outcome.catch((error) => (conflicts += Boolean(error.isConflict)));
  return outcome;
}

export function inTurn(change) {
  awaitTurn(change).catch(complain);
}

/** Takes back exactly these decisions. Gives the ids of those that do so: to take them back is to redo. */
export async function takeBack(ids) {
  return ids.length ? (await decide("POST", "/decisions/undo", { ids })).decisions : [];
}

/** Takes back one of the `steps`, which leaves them; also if it is refused, as it would block the earlier ones. */
export async function retract(steps, step) {
  const drop = () => steps.splice(steps.indexOf(step), 1);
  const decisions = await takeBack(step.decisions).catch((error) => {
    if (error.isConflict) drop();
    throw error;
  });
  drop();
  return { ...step, decisions };
}

/**
 * For a change that rests on what the page shows. If a conflict comes to light while it waits, it is dropped: the
 * page then has a state that nobody has seen.
 */
export function asShown(change) {
  const known = conflicts;
  return async () => known === conflicts && change();
}

export const allSaved = () => last;

/** Within a change: whether no other waits for it. */
export const isLatest = () => unsaved <= 1;

// A change that is under way outlives the page. Those that wait for it would be lost.
addEventListener("beforeunload", (event) => isLatest() || event.preventDefault());
