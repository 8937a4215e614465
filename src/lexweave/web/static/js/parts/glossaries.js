// Glossaries: importing one that waits, and what can be done with those that are imported.

import { decide, send, url } from "../api.js";
import { h, replace } from "../dom.js";
import { refresh } from "../router.js";
import { allSaved } from "./changes.js";
import { card, table } from "./controls.js";
import { ask } from "./dialogs.js";
import { quoted } from "./jobs.js";
import { notify } from "./notices.js";
import { problem } from "./proposal.js";
import { remembered } from "./remembered.js";
import { capitalised, counted, languageName, term, time } from "./text.js";

export function glossaryForm(file, dictionaries, isBesideText) {
  const fields = remembered(`glossary-${file.id}`, { name: file.name.split("/").at(-1) });
  const name = h("input", { value: fields.value("name"), required: true, ...fields.control("name") });
  const replacing = fields.tick("replace", "Replace the glossary that has this name");
  const failure = h(".stack", { role: "alert" });
  const offerToReplace = () =>
    (replacing.hidden = !dictionaries.some((each) => each.name === name.value.trim()));

  async function onsubmit(event) {
    event.preventDefault();
    const given = Object.fromEntries(new FormData(event.target));
    await allSaved();
    send("POST", "/dictionaries", {
      upload: file.id,
      name: given.name.trim(),
      replace: !replacing.hidden && "replace" in given,
      encoding: given.encoding.trim() || null,
    }).then(
      () => refresh(),
      (error) => replace(failure, problem(error.message)),
    );
  }

  function oninput({ target }) {
    fields.remember(target);
    offerToReplace();
  }

  offerToReplace();
  return h(
    "form.card.build",
    { onsubmit, oninput, "aria-label": `Import ${file.name}` },
    h(
      ".halves",
      h(
        ".stack",
        h("label.field", "Glossary", name),
        replacing,
        h(
          "details",
          { open: Boolean(fields.value("encoding")) },
          h("summary", "More options"),
          fields.encodingField(),
        ),
      ),
      h(
        "p.faint",
        "Your texts propose terms for its gaps. You can audit against it, or adopt it into the termbase. ",
        isBesideText
          ? "Import it first, and it helps to align the text below."
          : "It also helps to align later texts.",
      ),
    ),
    failure,
    h(".row", h("button.primary", "Import glossary")),
  );
}

/** "fr dossier" as "French: dossier". */
function conflictSubject(about) {
  const [first, ...rest] = about.split(" ");
  if (!rest.length) return capitalised(about);
  return first === "preferred"
    ? `Preferred in ${languageName(rest[0])}`
    : [`${languageName(first)}: `, term(first, rest.join(" "))];
}

async function adopt({ name }, hasText) {
  const adopting = async (overwrite) =>
    (await decide("POST", "/dictionaries/adoption", { name, overwrite })).answer;
  const adopted = await ask({
    title: `Adopt ${quoted(name)} into the termbase?`,
    advice:
      "Its entries are accepted in your name. What people have decided stands, " +
      "and you will see where the glossary differs. You can take this back under “Decisions”.",
    action: "Adopt",
    submit: () => adopting(null),
  });
  if (!adopted) return;
  const { entries, conflicts, digest } = adopted;
  const done = `Adopted ${counted(entries, "entry", "entries")}`;
  if (!conflicts.length)
    return notify([`${done}. `, hasText && h("a", { href: "/?verdict=accepted" }, "See them")]);
  const row = (each) => [
    h("bdi.term", each.term),
    conflictSubject(each.about),
    h("bdi", each.ours),
    h("bdi", each.theirs),
  ];
  const isOverwritten = await ask({
    title: `${done}, with ${counted(conflicts.length, "conflict")}`,
    advice: "In these, the termbase stays as it was, unless you take the glossary's side.",
    fields: [table(["Entry", "About", "The termbase", "The glossary"], conflicts.map(row))],
    action: "Take the glossary's side",
    dismissal: "Keep the termbase's",
    submit: () => adopting(digest),
  });
  if (isOverwritten) notify(`Took the glossary's side in ${counted(conflicts.length, "conflict")}.`);
}

async function remove({ name }) {
  const isRemoved = await ask({
    title: `Remove the glossary ${quoted(name)}?`,
    advice:
      "What the termbase has adopted from it stays. " +
      "The links that it has helped to make are redone when you next add to their text.",
    action: "Remove",
    submit: () => send("DELETE", url("/dictionaries", { name })),
  });
  if (isRemoved) refresh("/overview");
}

export function glossaryList(dictionaries, corpora) {
  const line = (glossary) => {
    const { name, entries, languages, imported } = glossary;
    const facts = `${counted(entries, "entry", "entries")} in ${languages.map(languageName).join(", ")} · `;
    return h(
      "li.occurrence",
      h(
        ".row",
        h(".grows", h("strong.term", h("bdi", name)), h("p.faint", facts, time(imported))),
        h("a.button", { href: url("/", { dictionary: name }) }, "Its entries"),
        corpora.length > 0 &&
          h("a.button", { href: url("/audit", { dictionary: name }) }, "Audit against it"),
        h(
          "button",
          { onclick: () => adopt(glossary, corpora.length > 0), "aria-label": `Adopt ${name}` },
          "Adopt",
        ),
        h("button.quiet", { onclick: () => remove(glossary), "aria-label": `Remove ${name}` }, "Remove"),
      ),
    );
  };
  return dictionaries.length > 0 && card("Glossaries", h("ol.glossaries", dictionaries.map(line)));
}
