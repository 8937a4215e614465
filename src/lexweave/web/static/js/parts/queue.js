// The concepts that wait for a verdict. The next is there at once, while the verdicts are sent in order.

import { conceptPath, get } from "../api.js";
import { inTurn, isLatest, takeBack } from "./changes.js";
import { judge } from "./edits.js";
import { hush } from "./notices.js";

const BATCH = 12;
export const LISTED = 5;

async function fetchConcept(id) {
  const [concept, evidence] = await Promise.all([
    get(conceptPath(id), { limit: 0 }),
    get(`${conceptPath(id)}/evidence`, { limit: 3 }),
  ]);
  return { ...concept, evidence: evidence.items };
}

export class Queue {
  waiting = [];
  /** The steps taken here, latest last. Each has its `concept`, its `decisions`, and a `verdict` or a `label`. */
  done = [];
  /** What the store refused because another had been there, as `{concept, error}` with the present concept. */
  refused = [];
  precision = [];
  hasMore = true;

  constructor(where, onchange) {
    this.where = where;
    this.onchange = onchange;
  }

  async load() {
    const [precision] = await Promise.all([get("/precision"), this.#topUp()]);
    this.precision = precision;
  }

  async #topUp() {
    // Skipped concepts, and those in hand, are still in the store's queue.
    for (let skip = 0; this.hasMore && this.waiting.length <= LISTED; skip += BATCH) {
      const { items, more } = await get("/queue", { ...this.where, skip, limit: BATCH });
      const passed = this.done.filter((step) => !step.before).map((step) => step.concept);
      const met = new Set([...this.waiting, ...passed].map((concept) => concept.id));
      this.waiting.push(...items.filter((concept) => !met.has(concept.id)));
      this.hasMore = more;
    }
  }

  /** All but the concept on stage are fetched anew, as they may have changed too. */
  #distrustWaiting() {
    this.waiting.splice(1);
    this.hasMore = true;
  }

  #stage(concept) {
    this.waiting = [concept, ...this.waiting.filter(({ id }) => id !== concept.id)];
  }

  /** Without a verdict, it skips. */
  pass(verdict = null) {
    if (!this.waiting.length) return;
    const concept = this.waiting.shift();
    const [step, shown] = [{ concept, verdict, label: "skipped", decisions: [] }, concept.terms];
    this.done.push(step);
    this.dismiss(concept);
    this.#save(async () => {
      try {
        if (verdict) step.decisions = (await judge(concept, verdict, shown)).decisions;
      } catch (error) {
        this.done = this.done.filter((each) => each !== step);
        if (!(await this.#setAside(concept, error))) this.#stage(concept);
        throw error;
      }
    });
  }

  undo() {
    const step = this.done.pop();
    if (!step) return;
    const { concept } = step;
    this.#stage(concept);
    this.#save(async () => {
      try {
        await takeBack(step.decisions);
        if (step.before) this.#renew(concept, step.before);
      } catch (error) {
        this.waiting = this.waiting.filter((each) => each !== concept);
        if (!(await this.#setAside(concept, error))) this.done.push(step);
        throw error;
      }
    });
  }

  /** It does not come back by itself: a key that was meant for the next concept would overrule the colleague. */
  async #setAside(old, error) {
    if (!error.isConflict && error.status !== 404) return false;
    const concept = await fetchConcept(old.id).catch(() => null);
    if (concept) this.dismiss(concept);
    if (concept) this.refused.unshift({ concept, error });
    this.#distrustWaiting();
    return true;
  }

  dismiss(concept) {
    hush();
    this.refused = this.refused.filter((each) => each.concept.id !== concept.id);
    this.onchange();
  }

  lookAgain(concept) {
    this.#stage(concept);
    this.dismiss(concept);
  }

  /** After an edit, the concept stays on stage as it now is. */
  async edited(step) {
    if (!step.decisions.length) this.done = this.done.filter((each) => each !== step);
    this.#renew(step.concept, await fetchConcept(step.concept.id));
    this.#save();
  }

  /** In place, for the changes that wait for their turn. */
  #renew(concept, state) {
    Object.assign(concept, state);
    this.#distrustWaiting();
  }

  #save(write) {
    this.onchange();
    inTurn(async () => {
      try {
        await write?.();
      } finally {
        this.onchange();
        if (isLatest()) await this.load().then(this.onchange);
      }
    });
  }
}
