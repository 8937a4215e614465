// A question that must be answered before the page goes on.

import { h, replace } from "../dom.js";
import { explain } from "./notices.js";

/** Stays open, and shows the cause, if `submit` fails. With `ready`, the action waits until that gives true. */
export function ask({ title, advice, fields = [], action, dismissal, ready, submit }) {
  return new Promise((resolve) => {
    const failure = h("p.failure", { role: "alert" });
    const button =
      action && h("button.primary", { autofocus: fields.length === 0, disabled: Boolean(ready) }, action);
    ready?.then((isReady) => (button.disabled = !isReady));
    const onsubmit = async (event) => {
      event.preventDefault();
      button.disabled = true;
      try {
        resolve((await submit(new FormData(event.target))) || true);
        dialog.close();
      } catch (error) {
        replace(failure, explain(error));
        button.disabled = false;
      }
    };
    const cancel = h(
      "button",
      { type: "button", onclick: () => dialog.close() },
      dismissal ?? (action ? "Cancel" : "Close"),
    );
    const form = h(
      "form",
      { onsubmit },
      h("h2", title),
      h("p.faint", advice),
      fields,
      failure,
      h(".row", cancel, button),
    );
    const onclose = () => {
      dialog.remove();
      resolve();
    };
    const dialog = h("dialog", { "aria-label": title, onclose }, form);
    document.body.append(dialog);
    dialog.showModal();
  });
}
