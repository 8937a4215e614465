// Adding an entry to the termbase, and what an entry shows when it is opened.

import { conceptPath, decide, get } from "../api.js";
import { h, replace } from "../dom.js";
import { refresh } from "../router.js";
import { conceptLink, occurrence } from "./concepts.js";
import { ask } from "./dialogs.js";
import { complain, explain, notify } from "./notices.js";
import { remember } from "./term_decisions.js";
import { languageName } from "./text.js";
import { WORD_CLASSES } from "./wording.js";

const CONCEPTS_SHOWN = 4;
const EXAMPLES = 2;
const REMARKS = { definition: "Definition", note: "Note", flags: "Spelling" };
const FLAGS = {
  "": "in any case",
  "case-sensitive": "case-sensitive",
  "do-not-translate": "not to be translated",
  "case-sensitive, do-not-translate": "case-sensitive, and not to be translated",
};

/** By entry, what has been typed and not saved. It outlives the closing of the details, and the page. */
const drafts = new Map();
export const isUnsaved = (id) => Object.keys(drafts.get(id)?.typed ?? {}).length > 0;
addEventListener("beforeunload", (event) => [...drafts.keys()].some(isUnsaved) && event.preventDefault());

const termField = (label, lang, more) =>
  h("label.field", label, h("input", { name: `term ${lang}`, lang, dir: "auto", maxlength: 200, ...more }));
const proseField = (label, name) =>
  h("label.field", label, h("textarea", { name, dir: "auto", rows: 2, maxlength: 10000 }));
const flagsField = (label, name) => {
  const options = Object.entries(FLAGS).map(([value, text]) => h("option", { value }, text));
  return h("label.field", label, h("select", { name }, options));
};
const typedTerms = (form, langs) =>
  langs.map((lang) => [lang, form.get(`term ${lang}`)?.trim()]).filter(([, text]) => text);

/** Gives the entry, or nothing if the dialog is cancelled. */
export function addEntry(langs) {
  const classes = ["NOUN", "VERB", "ADJ", "ADV", "PROPN"].map((tag) =>
    h("option", { value: tag }, WORD_CLASSES[tag]),
  );
  let seen = [];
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
    async submit(form) {
      const terms = Object.fromEntries(typedTerms(form, langs).map(([lang, text]) => [lang, [text]]));
      const change = { terms, pos: form.get("pos"), definition: form.get("definition"), seen };
      try {
        const { answer, decisions } = await decide("POST", "/terms", change);
        remember(decisions);
        return answer;
      } catch (error) {
        if (!error.isConflict) throw error;
        const where = { lang: Object.keys(terms), containing: terms[langs[0]], rejected: true };
        seen = (await get("/terms", where)).items;
        error.message += ". Press Add again to put yours in its place.";
        throw error;
      }
    },
  });
}

/** The terms that people added, which are theirs to respell: `[field's name, language, term, status]`. */
const addedTerms = (entry) =>
  Object.entries(entry.terms).flatMap(([lang, texts]) =>
    texts
      .map((text, n) => [`added ${lang} ${text}`, lang, text, entry.statuses[lang][n]])
      .filter((_, n) => !entry.counts[lang][n]),
  );

function requestsFor(entry, langs, typed) {
  const respelled = addedTerms(entry).filter(([name]) => name in typed);
  const marks = [
    ...respelled.map(([, lang, text]) => [lang, text, null]),
    ...[
      ...respelled.map(([name, lang, , status]) => [lang, typed[name], status ?? "admitted"]),
      ...langs.map((lang) => [lang, typed[`term ${lang}`], "admitted"]),
    ].filter(([, text]) => text?.trim()),
  ].map((mark) => [entry.id, ...mark]);
  const { definition, note, flags } = typed;
  const path = `/terms/${encodeURIComponent(entry.id)}/description`;
  return [
    marks.length && ["POST", "/terms/statuses", { marks }],
    (definition ?? note ?? flags) !== undefined && ["PUT", path, { definition, note, flags }],
  ].filter(Boolean);
}

/** A form for its remarks and added terms, beside examples. `show` takes the entry as it has become. */
export function entryDetails(entry, langs, save, redraw) {
  if (!drafts.has(entry.id)) drafts.set(entry.id, { typed: {}, read: {} });
  // `read` has each remark as it was when the person began to change it.
  const { typed, read } = drafts.get(entry.id);
  const forget = (name) => delete typed[name] && delete read[name];
  const stored = (name) =>
    name in REMARKS ? entry[name] : (addedTerms(entry).find(([own]) => own === name)?.[2] ?? "");

  function oninput({ target: { name, value } }) {
    typed[name] = value;
    if (name in REMARKS) read[name] ??= entry[name];
    if (value === stored(name)) forget(name);
  }
  async function onsubmit(event) {
    event.preventDefault();
    const sent = { ...typed };
    try {
      await save([entry], requestsFor(entry, langs, sent), { ...read });
      for (const name in sent) if (typed[name] === sent[name]) forget(name);
      notify("Saved");
    } catch (error) {
      complain(error);
      if (!error.isConflict) return;
      theirs = Object.keys(read).filter((name) => read[name] !== entry[name]);
    }
    for (const name in read) read[name] = entry[name];
    show(entry);
    redraw();
  }
  async function reset() {
    const [action, outcome] = entry.count
      ? ["Reset", "What the text shows stays."]
      : ["Delete", "The entry goes."];
    const isDone = await ask({
      title: `${action} this entry`,
      advice: `Its verdict, statuses, added terms, definition and note are forgotten in every language. ${outcome}`,
      action,
      submit: () => save([entry], [["POST", "/terms/resets", { ids: [entry.id] }]]),
    });
    if (isDone && drafts.delete(entry.id)) refresh();
  }

  const form = h("form.stack", { onsubmit, oninput });
  let theirs = [];
  function show(now) {
    entry = now;
    theirs = theirs.filter((name) => name in typed);
    const {
      name: focused,
      selectionStart,
      selectionEnd,
    } = form.contains(document.activeElement) ? document.activeElement : {};
    replace(
      form,
      addedTerms(entry).map(([name, lang]) => termField(`Added in ${languageName(lang)}`, lang, { name })),
      Object.entries(REMARKS).map(([name, label]) => [
        (name === "flags" ? flagsField : proseField)(label, name),
        theirs.includes(name) &&
          h("p.failure", { dir: "auto" }, `Save again to replace: ${entry[name] || "—"}`),
      ]),
      langs
        .slice(1)
        .map((lang) => termField(`Add ${languageName(lang)}`, lang, { placeholder: "another translation" })),
      h(
        ".row",
        h("button.quiet", { type: "button", onclick: reset }, entry.count ? "Reset…" : "Delete…"),
        h("button.primary.pushed", { name: "save" }, "Save"),
      ),
    );
    for (const field of form.querySelectorAll("input, textarea, select"))
      field.value = typed[field.name] ?? stored(field.name);
    for (const name in typed) if (!form.elements[name]) forget(name);
    form.elements[focused]?.focus();
    form.elements[focused]?.setSelectionRange?.(selectionStart, selectionEnd);
  }
  show(entry);
  const own = Object.values(entry.examples)[0] ?? "The text does not have it.";
  const examples = h(
    ".examples",
    h("p.faint", { dir: "auto" }, entry.concepts.length ? "Fetching examples…" : own),
  );
  if (entry.concepts.length)
    Promise.all(entry.concepts.slice(0, CONCEPTS_SHOWN).map(examplesOf)).then(
      (found) => replace(examples, found),
      (error) => replace(examples, h("p.failure", explain(error))),
    );
  return { element: h(".opened", examples, form), show };
}

async function examplesOf(id) {
  const [concept, evidence] = await Promise.all([
    get(conceptPath(id), { limit: 0 }),
    get(`${conceptPath(id)}/evidence`, { limit: EXAMPLES }),
  ]);
  const items = evidence.items.map((each) => occurrence(each, concept, { brief: true }));
  return h("section", h("h3", conceptLink(concept)), h("ol.occurrences", items));
}
