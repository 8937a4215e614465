// Adding an entry to the termbase, and what an entry shows when it is opened.

import { conceptPath, get, send, signed } from "../api.js";
import { h, replace } from "../dom.js";
import { inTurn } from "./changes.js";
import { conceptLink, occurrence } from "./concepts.js";
import { ask } from "./dialogs.js";
import { explain, notify } from "./notices.js";
import { languageName } from "./text.js";
import { WORD_CLASSES } from "./wording.js";

const CONCEPTS_SHOWN = 4;
const EXAMPLES = 2;

const termField = (label, lang, more) =>
  h("label.field", label, h("input", { name: `term ${lang}`, lang, dir: "auto", maxlength: 500, ...more }));
const proseField = (label, name, text = "") =>
  h("label.field", label, h("textarea", { name, dir: "auto", rows: 2, maxlength: 5000 }, text));
const typedTerms = (form, langs) =>
  langs.map((lang) => [lang, form.get(`term ${lang}`)?.trim()]).filter(([, text]) => text);

/** Gives the entry, or nothing if the dialog is cancelled. */
export function addEntry(langs) {
  const classes = ["NOUN", "VERB", "ADJ", "ADV", "PROPN"].map((tag) =>
    h("option", { value: tag }, WORD_CLASSES[tag]),
  );
  return ask({
    title: "Add a term",
    advice: "The text need not have it. It is accepted, and your translation is the preferred one.",
    fields: [
      langs.map((lang, place) => termField(languageName(lang), lang, { required: place === 0 })),
      h(
        "label.field",
        "Word class",
        h("select", { name: "pos" }, h("option", { value: "" }, "any"), classes),
      ),
      proseField("Definition", "definition"),
    ],
    action: "Add",
    submit(form) {
      const terms = Object.fromEntries(typedTerms(form, langs).map(([lang, text]) => [lang, [text]]));
      return send(
        "POST",
        "/terms",
        signed({ terms, pos: form.get("pos"), definition: form.get("definition") }),
      );
    },
  });
}

/** Its definition and note, a field for a further translation, and examples. `saved` gets the changed entry. */
export function entryDetails(entry, langs, saved) {
  function onsubmit(event) {
    event.preventDefault();
    const form = new FormData(event.target);
    const marks = typedTerms(form, langs).map((added) => [entry.id, ...added, "admitted"]);
    const description = { definition: form.get("definition"), note: form.get("note"), langs };
    inTurn(async () => {
      if (marks.length) await send("POST", "/terms/statuses", signed({ marks, langs }));
      saved(await send("PUT", `/terms/${encodeURIComponent(entry.id)}/description`, signed(description)));
      event.target.querySelectorAll("input").forEach((input) => (input.value = ""));
      notify("Saved");
    });
  }
  const form = h(
    "form.stack",
    { onsubmit },
    proseField("Definition", "definition", entry.definition),
    proseField("Note", "note", entry.note),
    langs
      .slice(1)
      .map((lang) => termField(`Add ${languageName(lang)}`, lang, { placeholder: "another translation" })),
    h(".row", h("button.primary.pushed", "Save")),
  );
  const examples = h(
    ".examples",
    h("p.faint", entry.concepts.length ? "Fetching examples…" : "The text does not have it."),
  );
  if (entry.concepts.length)
    Promise.all(entry.concepts.slice(0, CONCEPTS_SHOWN).map(examplesOf)).then(
      (found) => replace(examples, found),
      (error) => replace(examples, h("p.failure", explain(error))),
    );
  return h(".opened", examples, form);
}

async function examplesOf(id) {
  const [concept, evidence] = await Promise.all([
    get(conceptPath(id), { limit: 0 }),
    get(`${conceptPath(id)}/evidence`, { limit: EXAMPLES }),
  ]);
  const items = evidence.items.map((each) => occurrence(each, concept, { brief: true }));
  return h("section", h("h3", conceptLink(concept)), h("ol.occurrences", items));
}
