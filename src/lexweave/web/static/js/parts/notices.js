// What the viewer says when something was done, went wrong, or is not there.

import { ApiError } from "../api.js";
import { h, replace } from "../dom.js";
import { time } from "./text.js";

const SHOWN_FOR = 4000;
const MOMENT = / at (\d{4}-\d\d-\d\dT[\d:+]+) \(d[\da-f]{12}\)/;
let hiding;

/** Sets what stands between backticks as code. */
export const prose = (text) => text.split("`").map((part, n) => (n % 2 ? h("code", part) : part));

export function explain(error) {
  if (!(error instanceof ApiError)) console.error(error);
  if (error.isConflict) return aboutConflict(error.message);
  // A file's name stays as it is.
  return prose(error.message.replace(/^(?!lexweave|\S*\.\w+:)[a-z]/, (initial) => initial.toUpperCase()));
}

/** The pages name a decision by its author and the local time, and not by its id. */
function aboutConflict(message) {
  const parts = message.replace(/^d[\da-f]{12} /, "That decision ").split(MOMENT);
  return parts.map((part, n) => (n % 2 ? [", ", time(part)] : part));
}

export function notify(content, { failed = false, stays = false } = {}) {
  const notice = replace(document.getElementById("notice"), h(failed ? "p.failed" : "p", content));
  clearTimeout(hiding);
  if (!stays) hiding = setTimeout(() => replace(notice), failed ? 3 * SHOWN_FOR : SHOWN_FOR);
}

export const hush = () => replace(document.getElementById("notice"));

/** A conflict takes time to read, and stays until it is closed. */
export function complain(error) {
  const close = error.isConflict && [" ", h("button.quiet", { onclick: hush }, "Close")];
  notify([explain(error), close], { failed: true, stays: error.isConflict });
}

export function empty(heading, advice, ...actions) {
  return h(
    ".empty",
    h("h2", heading),
    h("p", typeof advice === "string" ? prose(advice) : advice),
    h(".row", actions),
  );
}

export function emptyStore() {
  return empty(
    "This store is empty",
    "Add a text and its translation.",
    h("a.button", { href: "/add" }, "Add text"),
  );
}

const home = () => h("a.button", { href: "/" }, "Go to the terms");

export function failurePage(error, retry) {
  const title = { 400: "This address has a mistake", 404: "Not in this store" }[error.status];
  // These two pages are nothing without their parameters.
  const hasOptions = location.search && !["/segment", "/why"].includes(location.pathname);
  const way = hasOptions ? h("a.button", { href: location.pathname }, "Open this page afresh") : home();
  const action = title ? way : h("button.primary", { onclick: () => retry() }, "Try again");
  const heading = title ?? "The store cannot be shown";
  return { title: heading, content: empty(heading, explain(error), action) };
}

export function missingPage() {
  return {
    title: "No such page",
    content: empty("No such page", "Check the address, or search above.", home()),
  };
}
