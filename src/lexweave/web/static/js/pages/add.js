// From files to a termbase: choosing them, confirming their languages, and following the build.

import { get, send, upload } from "../api.js";
import { h, replace } from "../dom.js";
import { allSaved, inTurn } from "../parts/changes.js";
import { card, heading, table } from "../parts/controls.js";
import { complain, explain, notify, prose } from "../parts/notices.js";
import { capitalised, counted, knownLanguages, languageName, number } from "../parts/text.js";
import { go, refresh } from "../router.js";
import { termsPath } from "./terms.js";

const POLL_EVERY = 400;
const KINDS = {
  translations: "Texts with their translations",
  columns: "Columns, in this order",
  document: "Document",
  text: "Plain text",
  trees: "CoNLL-U trees",
};
// A message that advises a flag means this control.
const OPTIONS = {
  "--replace": "Replace sentences that have changed",
  "--skip-invalid": "Leave out faulty segments",
  "--encoding": "Encoding",
  "--documents": "Plain text: Documents",
};

export const isBuilding = (build) => ["running", "cancelling"].includes(build.status);
const megabytes = (bytes) => `${number(Math.round(bytes / 1e6))} MB`;
const size = (bytes) => (bytes < 1e6 ? `${number(Math.ceil(bytes / 1e3))} kB` : megabytes(bytes));
const inPageWords = (message) =>
  message.replace(/--[a-z-]+/g, (flag) => (flag in OPTIONS ? `“${OPTIONS[flag]}”` : flag));

export async function addPage({ signal }) {
  const build = await get("/build");
  return isBuilding(build) ? progressView(build, signal) : formView(build, await get("/uploads"));
}

// What was typed outlives a reload, as the files do.
const chosen = {
  get: (name) => JSON.parse(sessionStorage.getItem(`build.${name}`)),
  set: (name, value) => sessionStorage.setItem(`build.${name}`, JSON.stringify(value)),
};

function formView(build, waiting) {
  const [files, form, refusals] = [h(".stack"), h(".stack"), h("ol.refusals", { role: "alert" })];
  const sending = h("p.faint", { role: "status" });
  const reload = async () => {
    waiting = await get("/uploads");
    const focused = document.activeElement.id;
    draw();
    document.getElementById(focused)?.focus();
  };
  const change = (request) => inTurn(() => request().finally(reload));

  function draw() {
    replace(files, waiting.files.length > 0 && card(null, fileTable(waiting.files, change)));
    replace(form, waiting.files.length > 0 && buildForm(waiting));
  }

  function add(picked) {
    replace(refusals);
    const nameOf = (file) => file.webkitRelativePath || file.name;
    picked.sort((one, other) => nameOf(one).localeCompare(nameOf(other)));
    // Hidden files come along with a folder.
    for (const file of picked.filter(({ name }) => !name.startsWith("."))) {
      const name = nameOf(file);
      inTurn(async () => {
        replace(sending, "Reading ", h("bdi", name), "…");
        try {
          if (file.size > waiting.most_bytes)
            refusals.append(h("li", h("bdi", name), `: the limit is ${megabytes(waiting.most_bytes)}`));
          else await upload(name, file);
        } catch (error) {
          refusals.append(h("li", prose(inPageWords(error.message))));
        }
        replace(sending);
        await reload();
      });
    }
  }

  draw();
  const content = [
    heading("Add text", "Give a text and its translation, and get their terms."),
    outcome(build),
    dropZone(waiting, add, sending),
    refusals,
    files,
    form,
    h(
      "datalist",
      { id: "languages" },
      knownLanguages().map(([, name]) => h("option", { value: name })),
    ),
  ];
  return { title: "Add text", content };
}

function dropZone({ most_bytes, most_files }, add, sending) {
  const picker = (label, attributes) => {
    const onchange = ({ target }) => {
      add([...target.files]);
      target.value = "";
    };
    return h(
      "label.button",
      label,
      h("input.unseen", { type: "file", multiple: true, onchange, ...attributes }),
    );
  };
  const zone = h(
    ".empty.drop",
    {
      ondragover(event) {
        event.preventDefault();
        zone.classList.add("over");
      },
      ondragleave: () => zone.classList.remove("over"),
      ondrop(event) {
        event.preventDefault();
        zone.classList.remove("over");
        const items = [...event.dataTransfer.items];
        if (items.some((item) => item.webkitGetAsEntry()?.isDirectory))
          notify("To add a folder, press “Choose a folder”.", { failed: true });
        else add([...event.dataTransfer.files]);
      },
    },
    h("h2", "Drop files here"),
    h(
      "p",
      "A document for each language (DOCX, ODT, HTML, Markdown or plain text), or files that hold both " +
        "(TMX, XLIFF, PO, MO, Excel, CSV or TSV), or CoNLL-U. ",
      `Up to ${number(most_files)} files and ${megabytes(most_bytes)} in all.`,
    ),
    h(".row", picker("Choose files"), picker("Choose a folder", { webkitdirectory: true })),
    sending,
  );
  return zone;
}

function fileTable(files, change) {
  const row = (file) => {
    const path = `/uploads/${file.id}`;
    const languageField = (code, place) => {
      const onchange = ({ target }) => {
        const typed = target.value.trim();
        const named = knownLanguages().find(([, name]) => name.toLowerCase() === typed.toLowerCase());
        file.languages[place] = named?.[0] ?? typed;
        change(() => send("PUT", path, { languages: file.languages }));
      };
      return h("input.language", {
        id: `language-${file.id}-${place}`,
        list: "languages",
        value: code && languageName(code),
        title: code,
        placeholder: "Language",
        "aria-label": `Language ${place + 1} of ${file.name}`,
        onchange,
      });
    };
    const onclick = () => change(() => send("DELETE", path));
    return [
      h("bdi", file.name),
      h("span.faint", KINDS[file.kind], file.lines && `, ${counted(file.lines, "line")}`),
      h(".row", file.languages.map(languageField)),
      size(file.size),
      h("button.quiet", { onclick, "aria-label": `Remove ${file.name}` }, "Remove"),
    ];
  };
  const clear = () => change(() => Promise.all(files.map(({ id }) => send("DELETE", `/uploads/${id}`))));
  const removeAll = files.length > 2 && h("button.quiet", { onclick: clear }, "Remove all");
  return table(["File", "Holds", "Languages", ["Size", "figure"], [removeAll, "narrow"]], files.map(row));
}

/** Whether every language has plain text of the same numbers of lines. */
function looksLineByLine(files) {
  const byLanguage = Object.values(Object.groupBy(files, (file) => file.languages[0]));
  const shapes = byLanguage.map((own) => own.map((file) => file.lines).sort());
  return files.every((file) => file.kind !== "document") && new Set(shapes.map(String)).size === 1;
}

function buildForm({ files, parsers }) {
  const languages = [...new Set(files.flatMap((file) => file.languages).filter(Boolean))];
  const texts = files.filter((file) => ["text", "document"].includes(file.kind));
  const stem = files[0].name.split(/[/.]/)[0].replaceAll("=", "-").slice(0, 60);
  const proposed = {
    corpus: stem && !languages.includes(stem) ? stem : "texts",
    source: files[0].languages.length === 1 && languages.includes("en") ? "en" : languages[0],
    by_line: String(looksLineByLine(texts)),
  };
  const value = (name) => chosen.get(name) ?? proposed[name];
  const control = (name) => ({ name, id: `build-${name}` });
  const select = (name, options) =>
    h(
      "select",
      control(name),
      options.map(([each, label]) => h("option", { value: each, selected: each === value(name) }, label)),
    );
  const tick = (name, label) =>
    h("label.option", h("input", { type: "checkbox", checked: value(name), ...control(name) }), label);

  const failure = h("p.failure", { role: "alert" });
  async function onsubmit(event) {
    event.preventDefault();
    const given = Object.fromEntries(new FormData(event.target));
    try {
      await allSaved();
      await send("POST", "/build", {
        corpus: given.corpus.trim(),
        source: given.source,
        by_line: given.by_line === "true",
        replace: "replace" in given,
        skip_invalid: "skip_invalid" in given,
        encoding: given.encoding.trim() || null,
      });
      refresh();
    } catch (error) {
      // The form is drawn anew when a language changes.
      replace(document.querySelector("form.build .failure") ?? failure, explain(error));
    }
  }
  const oninput = ({ target }) =>
    chosen.set(target.name, target.type === "checkbox" ? target.checked : target.value);
  const fields = h(
    ".stack",
    h("label.field", "Name", h("input", { value: value("corpus"), required: true, ...control("corpus") })),
    h(
      "label.field",
      "Original",
      select(
        "source",
        languages.map((code) => [code, languageName(code)]),
      ),
    ),
    files.some((file) => file.kind === "text") &&
      h(
        "label.field",
        "Plain text",
        select("by_line", [
          ["false", "Documents: find which sentences match"],
          ["true", "Line by line: each line translates the same line"],
        ]),
      ),
    h(
      "details",
      { open: ["replace", "skip_invalid", "encoding"].some(value) },
      h("summary", "More options"),
      tick("replace", OPTIONS["--replace"]),
      tick("skip_invalid", OPTIONS["--skip-invalid"]),
      h(
        "label.field",
        OPTIONS["--encoding"],
        h("input", {
          value: value("encoding"),
          placeholder: "if not Unicode, as in cp1252",
          ...control("encoding"),
        }),
      ),
    ),
  );
  return h(
    "form.card.build",
    { onsubmit, oninput },
    h(".halves", fields, parserList(languages, parsers)),
    h(".row", h("button.primary", "Find the terms"), failure),
  );
}

function parserList(languages, parsers) {
  const about = (lang) => {
    if (!(lang in parsers)) return "The files have their trees.";
    if (parsers[lang] !== "none") return ["Parsed by ", h("code", parsers[lang])];
    return prose(
      "No parser is installed, so its terms will be poorer. " +
        `Whoever set up lexweave can run \`lexweave parsers install ${lang}\`.`,
    );
  };
  return h(
    "dl.properties.parsers",
    languages.map((lang) => [h("dt", languageName(lang)), h("dd", about(lang))]),
  );
}

function notes(build) {
  const lines = build.notes.map((note) => h("li", prose(inPageWords(note))));
  return lines.length > 0 && h("ol.notes", lines);
}

function outcome(build) {
  if (build.status === "failed")
    return h(
      "section.card.outcome",
      h("h2", "The terms could not be found"),
      h("p.failure", prose(inPageWords(build.error))),
      notes(build),
    );
  if (build.status === "cancelled")
    return card("Cancelled", h("p.faint", "What was done is kept. “Find the terms” goes on from there."));
  if (build.status !== "finished") return null;
  const link = h("a", { href: termsPath(build) }, "See its terms");
  return card([h("bdi", `“${build.corpus}” was built`), link], notes(build));
}

function progressView(build, signal) {
  const stages = h(".stack");
  const cancel = h("button", { onclick: () => send("DELETE", "/build").catch(complain) }, "Cancel");
  function draw() {
    cancel.disabled = build.status === "cancelling";
    const steps = [{ label: "reading the files" }, ...build.stages];
    const line = ({ label, done, total }, n) => {
      const isPast = n < steps.length - 1 && (!total || done >= total);
      const amount = isPast ? { value: 1 } : total ? { value: done / total } : {};
      return h("li", h("span", capitalised(label)), h("progress", { "aria-label": label, ...amount }));
    };
    replace(
      stages,
      h("ol.stages", steps.map(line)),
      cancel.disabled && h("p.faint", "Stopping…"),
      notes(build),
    );
  }

  async function follow() {
    while (isBuilding(build)) {
      await new Promise((resume) => setTimeout(resume, POLL_EVERY));
      if (signal.aborted) return;
      build = await get("/build");
      draw();
    }
    if (signal.aborted) return;
    if (build.status !== "finished") return refresh("/add");
    sessionStorage.clear();
    await go(termsPath(build));
    if (build.notes.length)
      notify([`“${build.corpus}” is built. `, h("a", { href: "/add" }, "See its notes")]);
  }

  draw();
  const content = [
    heading(["Building ", h("bdi", `“${build.corpus}”`)], "You can close this page and come back.", cancel),
    card(null, stages),
  ];
  return { title: "Building", content, shown: () => follow().catch(() => signal.aborted || refresh()) };
}
