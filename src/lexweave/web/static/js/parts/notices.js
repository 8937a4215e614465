// What the viewer says when something was done, went wrong, or is not there.

import { ApiError } from "../api.js";
import { h, replace } from "../dom.js";

const SHOWN_FOR = 4000;
let hiding;

/** Sets what stands between backticks as code. */
export const prose = (text) => text.split("`").map((part, n) => (n % 2 ? h("code", part) : part));

export function explain(error) {
  if (!(error instanceof ApiError)) console.error(error);
  return prose(error.message.replace(/^(?!lexweave)[a-z]/, (initial) => initial.toUpperCase()));
}

export function notify(content, { failed = false } = {}) {
  const notice = replace(document.getElementById("notice"), h(failed ? "p.failed" : "p", content));
  clearTimeout(hiding);
  hiding = setTimeout(() => replace(notice), failed ? 3 * SHOWN_FOR : SHOWN_FOR);
}

export const complain = (error) => notify(explain(error), { failed: true });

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
  const action = title ? home() : h("button.primary", { onclick: () => retry() }, "Try again");
  const heading = title ?? "The store cannot be shown";
  return { title: heading, content: empty(heading, explain(error), action) };
}

export function missingPage() {
  return {
    title: "No such page",
    content: empty("No such page", "Check the address, or search above.", home()),
  };
}
