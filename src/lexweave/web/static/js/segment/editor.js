// The links of a sentence pair while a person corrects them. A side is 0 for the source and 1 for the target.

import { ApiError, decide, get } from "../api.js";
import { asShown, inTurn, isLatest, retract } from "../parts/changes.js";
import { hush } from "../parts/notices.js";
import { direction } from "../parts/text.js";

/** By sentence pair, so that undo outlasts a change of view or a look at another page. */
const histories = new Map();

/** Sends `change` when the links have changed, and `select` when other words are picked. */
export class Editor extends EventTarget {
  selected = [new Set(), new Set()];
  isGrouping = false;
  /** For a change that waits behind an undo: the links that it should leave, without what others have done. */
  #expected = null;

  static async open(query, { drawn, sameDirection }) {
    const editor = new Editor();
    editor.place = Object.fromEntries(
      ["corpus", "id", "source", "target"].map((name) => [name, query.get(name)]),
    );
    if (!editor.place.corpus || !editor.place.id)
      throw new ApiError("a segment's address needs `corpus` and `id`", 400);
    editor.drawingOptions = drawn && { same_direction: sameDirection };
    await editor.#load();
    return editor;
  }

  async #load() {
    const drawing = this.drawingOptions && get("/segment/drawing", { ...this.place, ...this.drawingOptions });
    [this.segment, this.drawing] = await Promise.all([get("/segment", this.place), drawing]);
    const { corpus, id, pairs, words, drawn } = this.segment;
    const [source, target] = (this.languages = drawn);
    this.place = { corpus, id, source, target };
    this.words = drawn.map((lang) => words[lang]);
    this.occurrences = this.segment.occurrences
      .filter((occurrence) => drawn.every((lang) => occurrence.words[lang]))
      .sort((one, other) => one.words[source][0] - other.words[source][0]);
    this.pair = pairs.find((pair) => drawn.includes(pair.source) && drawn.includes(pair.target));
    const turned = (link) => ({ ...link, source: link.target, target: link.source });
    this.links = (this.pair?.links ?? []).map((link) => (this.pair.source === source ? link : turned(link)));
  }

  get confirmed() {
    return Boolean(this.pair?.confirmed);
  }

  get runsBothWays() {
    return new Set(this.languages.map((lang) => direction(this.segment.texts[lang]))).size > 1;
  }

  linkAt(source, target) {
    return this.links.find((link) => link.source === source && link.target === target);
  }

  select(sources, targets) {
    this.selected = [new Set(sources), new Set(targets)];
    this.isGrouping = false;
    this.dispatchEvent(new Event("select"));
  }

  toggleGrouping() {
    this.isGrouping = !this.isGrouping;
    this.dispatchEvent(new Event("select"));
  }

  /** Unless it `extends` a group, a word that answers a pick on the other side links the two. */
  pick(side, index, extend) {
    const [own, other] = [this.selected[side], this.selected[1 - side]];
    if (!own.delete(index)) {
      const isGroup = extend || this.isGrouping;
      if (!isGroup && !other.size) own.clear();
      own.add(index);
      if (!isGroup && other.size) return this.toggleSelected();
    }
    this.dispatchEvent(new Event("select"));
  }

  get #selectedCells() {
    return [...this.selected[0]].flatMap((source) => [...this.selected[1]].map((target) => [source, target]));
  }

  get isSelectionLinked() {
    return this.#selectedCells.every((cell) => this.linkAt(...cell));
  }

  toggleSelected() {
    if (this.#selectedCells.length) this.toggle(this.#selectedCells);
  }

  /** Completes the links among the cells, or removes them if none is missing. */
  toggle(cells) {
    this.select([], []);
    this.#perform("links", () => {
      const add = cells.filter((cell) => !this.linkAt(...cell));
      return { add, remove: add.length ? [] : cells };
    });
  }

  confirm(confirmed) {
    this.#perform("confirm", () => ({ confirmed }));
  }

  reset() {
    this.#perform("reset", () => ({}));
  }

  get #seen() {
    return { links: this.links.map(({ source, target }) => [source, target]), confirmed: this.confirmed };
  }

  get #history() {
    const key = JSON.stringify(this.place);
    if (!histories.has(key)) histories.set(key, { done: [], undone: [] });
    return histories.get(key);
  }

  get canUndo() {
    return this.#history.done.length > 0;
  }

  get canRedo() {
    return this.#history.undone.length > 0;
  }

  undo() {
    this.#replay("done", "undone");
  }

  redo() {
    this.#replay("undone", "done");
  }

  /** The step is planned in its turn, when the links are as the steps before it left them. */
  #perform(action, plan) {
    this.#change(
      asShown(async () => {
        const seen = this.#expected ?? this.#seen;
        this.#expected = null;
        const { decisions } = await decide("POST", `/segment/${action}`, { ...this.place, ...plan(), seen });
        if (!decisions.length) return;
        this.#history.done.push({ decisions, seen });
        this.#history.undone = [];
      }),
    );
  }

  /** To redo is to take back an undoing. */
  #replay(from, to) {
    this.#change(async () => {
      const steps = this.#history[from];
      if (!steps.length) return;
      const step = await retract(steps, steps.at(-1));
      this.#history[to].push({ ...step, seen: this.#seen });
      this.#expected = step.seen;
    });
  }

  #change(write) {
    hush();
    inTurn(async () => {
      try {
        await write();
      } finally {
        await this.#load();
        if (isLatest()) this.#expected = null;
        this.dispatchEvent(new Event("change"));
      }
    });
  }
}
