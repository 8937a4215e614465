// The terms of a text that is yet to be translated. Nothing of it is stored.

import { get, save, upload } from "../api.js";
import { h, replace } from "../dom.js";
import { card, heading, table } from "../parts/controls.js";
import { explain } from "../parts/notices.js";
import { knownLanguages, languageName, number, sentences, terms } from "../parts/text.js";

const ROWS_SHOWN = 300;

const select = (label, name, options, chosen) =>
  h(
    "label.field",
    label,
    h(
      "select",
      { name },
      options.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
    ),
  );

const translations = (by) =>
  Object.entries(by).map(([lang, own]) => h("div", `${languageName(lang)}: `, terms(lang, own)));

function listed(title, columns, rows) {
  const more = rows.length > ROWS_SHOWN && h("p.faint", `The download has all ${number(rows.length)}.`);
  return card(title, rows.length ? table(columns, rows.slice(0, ROWS_SHOWN)) : h("p.faint", "None."), more);
}

function results(found, lang, hasTermbase) {
  const lines = (rows) => new Blob(rows.map((row) => `${JSON.stringify(row)}\n`));
  const offer = (label, rows, name) => h("button", { onclick: () => save(lines(rows), name) }, label);
  const uses = found.segments.flatMap(({ line, text, terms: held }) =>
    held.map((each) => [
      line,
      sentences({ texts: { [lang]: text }, spans: { [lang]: each.spans } }, { brief: true }),
      translations(each.translations),
      translations(each.forbidden),
    ]),
  );
  const lacking = found.new.map((entry) => [
    terms(lang, entry.terms[lang]),
    number(entry.count),
    h("bdi", { lang }, entry.examples[lang]),
  ]);
  return [
    h(
      ".row",
      offer("Download the new terms", found.new, "terms.jsonl"),
      hasTermbase && offer("Download each segment's terms", found.segments, "segments.jsonl"),
    ),
    listed(hasTermbase ? "Terms that the termbase lacks" : "Its terms", ["Term", "Uses", "Example"], lacking),
    hasTermbase && listed("Approved terms", ["Line", "Text", "Use", "Do not use"], uses),
  ];
}

export async function preparePage() {
  const [dictionaries, corpora] = await Promise.all([get("/dictionaries"), get("/corpora")]);
  const shown = h(".stack", { "aria-live": "polite" });
  const termbases = [
    ["", "none"],
    ...(corpora.length ? [["accepted", "the accepted entries"]] : []),
    ...dictionaries.map(({ name }) => [`:${name}`, name]),
  ];
  const button = h("button.primary", "Find its terms");

  async function onsubmit(event) {
    event.preventDefault();
    const { file, lang, termbase } = Object.fromEntries(new FormData(event.target));
    const against = termbase === "accepted" ? { accepted: true } : { dictionary: termbase.slice(1) };
    button.disabled = true;
    replace(shown, h("p.faint", "Reading…"));
    await upload(file.name, file, "/terms/in", { lang, ...against }).then(
      (found) => replace(shown, results(found, lang, termbase !== "")),
      (error) => replace(shown, h("p.failure", { role: "alert" }, explain(error))),
    );
    button.disabled = false;
  }

  const content = [
    heading("Before translation", "Find a new text's terms, and what a termbase says of them."),
    h(
      "form.card.stack",
      { onsubmit },
      h("label.field", "Text", h("input", { type: "file", name: "file", required: true })),
      select("Language", "lang", knownLanguages(), corpora[0]?.languages[0] ?? "en"),
      select("Termbase", "termbase", termbases, ""),
      h(".row", button),
    ),
    shown,
  ];
  return { title: "Before translation", content };
}
