// The trees or the matrix, with pointing and picking. Both mark a word with `data-side` and `data-words`, and a
// link or cell with `data-source` and `data-target`.

import { h, replace } from "../dom.js";
import { aboutLink, aboutWord } from "./about.js";
import { matrix } from "./matrix.js";

const SMALLEST_LEGIBLE = 0.88;
const TIP_GAP = 16;
const WORD = "[data-words]";
const CELL = "[data-source]";

// The only markup that the viewer parses: the server's drawing, in which all text is escaped.
const policy = globalThis.trustedTypes?.createPolicy("drawing", { createHTML: (markup) => markup });

function trees(markup) {
  const drawing = new DOMParser().parseFromString(
    policy?.createHTML(markup) ?? markup,
    "image/svg+xml",
  ).documentElement;
  for (const word of drawing.querySelectorAll(".word")) {
    word.dataset.side = word.parentNode.dataset.side === "source" ? 0 : 1;
    word.dataset.words = word.dataset.index;
    word.setAttribute("role", "button");
    word.setAttribute("tabindex", word.dataset.index === "0" ? 0 : -1);
  }
  // The board's own tip takes their place.
  drawing.querySelectorAll("title").forEach((title) => title.remove());
  drawing.style.setProperty("--width", `${drawing.getAttribute("width")}px`);
  return drawing;
}

const wordOf = ({ dataset }) => [Number(dataset.side), dataset.words.split(" ").map(Number)];
const cellOf = ({ dataset }) => [Number(dataset.source), Number(dataset.target)];

export class Board {
  #canvas = h(".canvas");
  #tip = h(".tip", { role: "tooltip", hidden: true });
  #resting = null;
  element = h(".board", this.#canvas, this.#tip);
  /** What the tip says, for a keyboard or a finger. */
  caption = h(".caption", { "aria-live": "polite" });

  constructor(editor, text, { isMatrix, fits, signal }) {
    Object.assign(this, { editor, text, isMatrix });
    this.#canvas.style.setProperty("--least-scale", fits ? 0 : SMALLEST_LEGIBLE);
    editor.addEventListener("select", () => this.#showSelection(), { signal });
    for (const area of [this.#canvas, text]) {
      area.addEventListener("pointerover", (event) => this.#point(event.target));
      area.addEventListener("pointerleave", () => this.#point(area));
    }
    this.#canvas.addEventListener("focusin", (event) => this.#focus(event.target));
    this.#canvas.addEventListener("pointermove", (event) => this.#showTip(event));
    this.#canvas.addEventListener("click", (event) => this.#click(event));
    this.#canvas.addEventListener("keydown", (event) => this.#walk(event));
  }

  draw() {
    const focused = this.#canvas.contains(document.activeElement) && document.activeElement.closest(WORD);
    const { scrollLeft, scrollTop } = this.#canvas;
    replace(this.#canvas, this.isMatrix ? matrix(this.editor) : trees(this.editor.drawing)).scrollTo(
      scrollLeft,
      scrollTop,
    );
    if (focused) this.#word(...wordOf(focused))?.focus({ preventScroll: true });
    this.#showSelection();
    this.#point(this.#canvas);
  }

  /** Scrolls to the words that the reader came for, and keeps them marked; or else to the sentence's start. */
  arrive(words) {
    this.#resting = words;
    this.mark(null);
    const isLeftward = this.#canvas.firstChild.dataset.starts === "right";
    if (words?.[0].length) this.reveal(0, words[0][0], "instant");
    else if (isLeftward) this.#canvas.scrollLeft = this.#canvas.scrollWidth;
  }

  reveal(side, index, behavior = "smooth") {
    const [word, frame] = [this.#word(side, index), this.#canvas].map((each) => each.getBoundingClientRect());
    this.#canvas.scrollBy({ left: word.x + word.width / 2 - frame.x - frame.width / 2, behavior });
  }

  /** Brings out some words of each side, and the links among them. */
  mark(words) {
    const [sources, targets] = words ?? this.#resting ?? [[], []];
    this.#flag("marked", [new Set(sources), new Set(targets)]);
    const hasLink = this.editor.links.some(
      (link) => sources.includes(link.source) && targets.includes(link.target),
    );
    this.#canvas.classList.toggle("pointing", Boolean(words) && hasLink);
  }

  #word(side, index) {
    return this.#canvas.querySelector(`[data-side="${side}"][data-words="${index}"]`);
  }

  #flag(name, words) {
    for (const element of [this.#canvas, this.text].flatMap((area) => [...area.querySelectorAll(WORD)])) {
      const [side, indices] = wordOf(element);
      element.classList.toggle(
        name,
        indices.some((index) => words[side].has(index)),
      );
    }
    for (const element of this.#canvas.querySelectorAll(".link")) {
      element.classList.toggle(
        name,
        cellOf(element).every((index, side) => words[side].has(index)),
      );
    }
  }

  #showSelection() {
    this.#flag("picked", this.editor.selected);
    for (const word of this.#canvas.querySelectorAll(WORD))
      word.setAttribute("aria-pressed", word.classList.contains("picked"));
    this.#describe();
  }

  #focus(target) {
    this.#point(target);
    this.#describe();
    if (target.matches(`${WORD}:focus-visible`)) this.#uncover(target);
  }

  /** The word that the keyboard is on, with its links; or else the links of the picked words. */
  #describe() {
    const { editor } = this;
    const focused = this.#canvas.querySelector(`${WORD}:focus-visible`);
    const [side, indices] = focused ? wordOf(focused) : [];
    const words = editor.selected.map((own, n) => (focused ? (n === side ? indices : []) : [...own]));
    const isMeant = ({ source, target }) =>
      [source, target].every((index, n) => !words[n].length || words[n].includes(index));
    // A mouse has the tip, and a bar that grew after its first click could cover the word for its second.
    const isWanted = focused || words.every((own) => own.length) || matchMedia("(hover: none)").matches;
    const links = isWanted && words.flat().length ? editor.links.filter(isMeant) : [];
    replace(
      this.caption,
      focused && h(".row", aboutWord(editor, side, indices)),
      links.map((link) => h(".row", aboutLink(editor, link))),
    );
  }

  /** The browser takes a word for visible that lies under the hint bar, or under the matrix's own headings. */
  #uncover(word) {
    const box = (element) => element.getBoundingClientRect();
    const corner = this.#canvas.querySelector("thead td");
    const isRow = word.dataset.side === "0";
    if (corner && isRow) this.#canvas.scrollTop -= Math.max(0, box(corner).bottom - box(word).top);
    if (corner && !isRow) this.#canvas.scrollLeft -= Math.max(0, box(corner).right - box(word).left);
    word.scrollIntoView({ block: "nearest", inline: "nearest" });
    scrollBy(0, Math.max(0, box(word).bottom + TIP_GAP - box(this.caption.parentNode).top));
  }

  #point(target) {
    const [word, cell] = [target.closest(WORD), target.closest(CELL)];
    this.#tip.hidden = true;
    if (!word) return this.mark(cell && cellOf(cell).map((index) => [index]));
    const [side, indices] = wordOf(word);
    const ends = this.editor.links.map((link) => [link.source, link.target]);
    const partners = ends.filter((end) => indices.includes(end[side])).map((end) => end[1 - side]);
    this.mark(side ? [partners, indices] : [indices, partners]);
  }

  #click({ target, shiftKey }) {
    const [word, cell] = [target.closest(WORD), target.closest(CELL)];
    if (this.editor.languages.length < 2) return;
    if (word) this.editor.pick(wordOf(word)[0], wordOf(word)[1][0], shiftKey);
    else if (cell && this.isMatrix) this.editor.toggle([cellOf(cell)]);
    else if (cell) this.editor.select(...cellOf(cell).map((index) => [index]));
  }

  /** Arrows move along a sentence and across to the other, and the space bar picks. */
  #walk(event) {
    const word = event.target.closest(WORD);
    if (!word || event.altKey) return;
    const [side, [index]] = wordOf(word);
    const centre = (element) => element.getBoundingClientRect().x + element.getBoundingClientRect().width / 2;
    const away = (element) => centre(element) - centre(word);
    const nearest = (candidates) =>
      candidates.sort((one, other) => Math.abs(away(one)) - Math.abs(away(other)))[0];
    const beside = (way) =>
      [index - 1, index + 1].map((n) => this.#word(side, n)).find((other) => other && away(other) * way > 0);
    const across = () => nearest([...this.#canvas.querySelectorAll(`[data-side="${1 - side}"]${WORD}`)]);
    const along = (way) => () => this.#word(side, index + way);
    const moves =
      this.isMatrix && side === 0
        ? { ArrowUp: along(-1), ArrowDown: along(1), ArrowLeft: across, ArrowRight: across }
        : { ArrowLeft: () => beside(-1), ArrowRight: () => beside(1), ArrowUp: across, ArrowDown: across };
    if (event.key === " ") this.#click(event);
    else if (event.key in moves) moves[event.key]()?.focus();
    else return;
    event.preventDefault();
  }

  #showTip({ target, clientX, clientY }) {
    const [word, cell] = [target.closest(WORD), target.closest(CELL)];
    const link = cell && this.editor.linkAt(...cellOf(cell));
    this.#tip.hidden = !word && !link;
    if (this.#tip.hidden) return;
    const { width, height } = replace(
      this.#tip,
      word ? aboutWord(this.editor, ...wordOf(word)) : aboutLink(this.editor, link),
    ).getBoundingClientRect();
    // It keeps clear of the links, which lie below the upper words and above the lower.
    const isAbove = word?.dataset.side === "0" || clientY + TIP_GAP + height > innerHeight;
    this.#tip.style.left = `${Math.min(clientX + TIP_GAP, innerWidth - width - TIP_GAP)}px`;
    this.#tip.style.top = `${isAbove ? clientY - height - 2 * TIP_GAP : clientY + TIP_GAP}px`;
  }
}
