// Changes to the store run one after another, however fast they are asked for: requests can overtake each other.

import { decide } from "../api.js";
import { complain } from "./notices.js";

let last = Promise.resolve();
let unsaved = 0;

/** Gives what the change gives, or its failure. */
export function awaitTurn(change) {
  unsaved += 1;
  const outcome = last.then(change).finally(() => (unsaved -= 1));
  last = outcome.catch(() => {});
  return outcome;
}

export function inTurn(change) {
  awaitTurn(change).catch(complain);
}

/** Takes back exactly these decisions. Gives the ids of those that do so: to take them back is to redo. */
export async function takeBack(ids) {
  return ids.length ? (await decide("POST", "/decisions/undo", { ids })).decisions : [];
}

export const allSaved = () => last;

/** Within a change: whether no other waits for it. */
export const isLatest = () => unsaved <= 1;

// A change that is under way outlives the page. Those that wait for it would be lost.
addEventListener("beforeunload", (event) => isLatest() || event.preventDefault());
