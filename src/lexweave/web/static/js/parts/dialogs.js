// The dialogs in which a reviewer edits a concept. Each gives the API's answer, or nothing if it is cancelled.

import { conceptPath, get, send, signed } from "../api.js";
import { h, replace } from "../dom.js";
import { bestTerms, kindBadge, name } from "./concepts.js";
import { score, shortcut } from "./controls.js";
import { explain } from "./notices.js";
import { languageName, languageTag, term } from "./text.js";

const MERGE_CANDIDATES = 6;

/** Stays open, and shows the cause, if `submit` fails. With `ready`, the action waits until that gives true. */
export function ask({ title, advice, fields = [], action, ready, submit }) {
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
      action ? "Cancel" : "Close",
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

const option = (value, ...label) =>
  h("label.option", h("input", { type: "radio", name: "chosen", value, required: true }), label);

function fixTerms(concept) {
  const field = ([lang, value]) =>
    h(
      "label.field",
      languageName(lang),
      h("input", { name: lang, value, lang, dir: "auto", maxlength: 500 }),
    );
  return ask({
    title: "Fix a term",
    advice:
      "Your spelling is shown and exported from now on. An empty field gives back the one from the text.",
    fields: bestTerms(concept).map(field),
    action: "Save",
    async submit(form) {
      let fixed = concept;
      for (const [lang, text] of form) {
        if (text === concept.terms[lang][0]) continue;
        fixed = await send("PUT", `${conceptPath(concept.id)}/term`, { lang, term: text });
      }
      return fixed;
    },
  });
}

async function merge(concept) {
  const candidates = h(".options");
  const offer = async () => {
    const q = input.value.trim();
    const found = await get("/search", { q, limit: 4 * MERGE_CANDIDATES }).then(
      ({ items }) =>
        items.filter(
          (other) => other.id !== concept.id && (other.kind === "frame") === (concept.kind === "frame"),
        ),
      (error) => error,
    );
    if (q !== input.value.trim()) return;
    if (found instanceof Error) return replace(candidates, h("p.failure", explain(found)));
    const options = found
      .slice(0, MERGE_CANDIDATES)
      .map((other) =>
        option(other.id, h("span.grows", name(other)), kindBadge(other.kind), score(other.score)),
      );
    replace(
      candidates,
      options.length ? options : h("p.faint", "No other concept has such a term. Try another."),
    );
  };
  const input = h("input", {
    type: "search",
    dir: "auto",
    "aria-label": "Search",
    value: bestTerms(concept)[0][1],
    oninput: offer,
  });
  offer();
  return ask({
    title: "Merge into another concept",
    advice: [
      "The one you choose takes in the terms and evidence of ",
      name(concept),
      ". Both ids go on working.",
    ],
    fields: [input, candidates],
    action: "Merge",
    submit: (form) =>
      send("POST", `${conceptPath(concept.id)}/merge`, signed({ into: form.get("chosen") ?? "" })),
  });
}

function split(concept) {
  const synonyms = Object.entries(concept.terms)
    .filter(([, texts]) => texts.length > 1)
    .flatMap(([lang, texts]) => texts.map((text) => ({ lang, term: text })));
  const title = "Split off a term";
  if (!synonyms.length)
    return ask({ title, advice: "This concept has one term in each language, so none can be split off." });
  return ask({
    title,
    advice: "The term that means something else gets a concept of its own, with its evidence.",
    fields: [
      h(
        ".options",
        synonyms.map((each, n) => option(n, languageTag(each.lang), term(each.lang, each.term))),
      ),
    ],
    action: "Split",
    submit: (form) => send("POST", `${conceptPath(concept.id)}/split`, synonyms[form.get("chosen")]),
  });
}

/** The buttons and keys for editing. `current` gives the concept, and `edited` is called after a change. */
export function editing(current, edited) {
  const edits = [
    ["Fix a term", "t", fixTerms],
    ["Merge", "m", merge],
    ["Split", "x", split],
  ];
  const run = (edit) => async () => {
    const concept = current();
    const result = concept && (await edit(concept));
    if (result) edited(concept, result, edit === split);
  };
  return {
    buttons: () => edits.map(([label, key, edit]) => shortcut(label, key, run(edit))),
    keys: Object.fromEntries(edits.map(([, key, edit]) => [key, run(edit)])),
  };
}
