// From files to a termbase: choosing them, confirming their languages, and following the build.

import { get, send, upload } from "../api.js";
import { h, replace } from "../dom.js";
import { allSaved, inTurn } from "../parts/changes.js";
import { heading, table } from "../parts/controls.js";
import { glossaryForm, glossaryList } from "../parts/glossaries.js";
import { homeOf, isRunning, outcome, progressView, unitOf } from "../parts/jobs.js";
import { notify, prose } from "../parts/notices.js";
import { problem, proposal } from "../parts/proposal.js";
import { counted, knownLanguages, languageName, number } from "../parts/text.js";
import { remembered } from "../parts/remembered.js";
import { refresh } from "../router.js";

const TYPING_PAUSE = 250;
const KINDS = {
  translations: "Texts with their translations",
  columns: "Columns, in this order",
  document: "Document",
  strings: "Strings by key",
  text: "Plain text",
  trees: "CoNLL-U trees",
  termbase: "Glossary",
};
const USES = { text: "Text to find terms in", glossary: "Glossary" };

const megabytes = (bytes) => `${number(Math.round(bytes / 1e6))} MB`;
const size = (bytes) => (bytes < 1e6 ? `${number(Math.ceil(bytes / 1e3))} kB` : megabytes(bytes));

export async function addPage({ signal }) {
  const job = await get("/build");
  if (isRunning(job)) return progressView(job, signal);
  return formView(job, ...(await Promise.all([get("/uploads"), get("/corpora"), get("/dictionaries")])));
}

function formView(job, waiting, corpora, dictionaries) {
  const [files, form, refusals] = [h(".stack"), h(".stack"), h("ol.refusals", { role: "alert" })];
  const last = h("", homeOf(job) === "/add" && outcome(job, { withTerms: true }));
  last.hidden = !last.firstChild;
  const sending = h("p.faint", { role: "status" });
  const reload = async () => {
    waiting = await get("/uploads");
    // A name or a leave to overwrite was meant for the files that are gone.
    if (!waiting.files.length) sessionStorage.clear();
    const focused = document.activeElement.id;
    draw();
    document.getElementById(focused)?.focus();
  };
  const change = (request) => inTurn(() => request().finally(reload));

  function draw() {
    replace(files, waiting.files.length > 0 && h("section.card.files", fileTable(waiting.files, change)));
    const { text, glossary = [] } = Object.groupBy(waiting.files, (file) => file.uses[0]);
    replace(
      form,
      glossary.map((file) => glossaryForm(file, dictionaries, Boolean(text))),
      text && buildForm(text, waiting.parsers, corpora),
    );
  }

  function add(picked) {
    replace(refusals);
    last.hidden = true;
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
          refusals.append(h("li", prose(error.message)));
        }
        replace(sending);
        await reload();
      });
    }
  }

  draw();
  const content = [
    heading("Add text", "Give a text and its translation, and get their terms. Or import a glossary.", h("a.button", { href: "/prepare" }, "No translation yet?")),
    last,
    job.command === "import_dictionary" && job.status === "finished" && glossaryList(dictionaries, corpora),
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
      "A document for each language (DOCX, ODT, PPTX, PDF, HTML, Markdown, SRT, WebVTT or plain text), " +
        "or files that hold both (TMX, XLIFF, PO, MO, Excel, CSV or TSV), " +
        "or a program's strings (JSON, YAML and others), or CoNLL-U. ",
      "A glossary as TBX, MultiTerm XML or a table, a list of terms, or a wordnet. ",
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
    const use = h(
      "select",
      {
        id: `use-${file.id}`,
        "aria-label": `What ${file.name} holds`,
        onchange: () => change(() => send("PUT", `${path}/use`, { use: use.value })),
      },
      Object.entries(USES).map(([value, label]) =>
        h("option", { value, selected: value === file.uses[0] }, label),
      ),
    );
    const kind = h("span.faint", KINDS[file.kind], file.lines && `, ${counted(file.lines, "line")}`);
    return [
      h("bdi", file.name),
      file.uses.length > 1 ? h(".row", use, file.kind === "columns" && kind) : kind,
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

/** One that no corpus has, so that no text joins another unless the user says so. */
function freeName(files, languages, corpora) {
  const stem = files[0].name.split(/[/.]/)[0].replaceAll("=", "-").slice(0, 60);
  const plain = stem && !languages.includes(stem) ? stem : "texts";
  let name = plain;
  for (let n = 2; corpora.some((corpus) => corpus.name === name); n++) name = `${plain}-${n}`;
  return name;
}

function buildForm(files, parsers, corpora) {
  const languages = [...new Set(files.flatMap((file) => file.languages).filter(Boolean))];
  const texts = files.filter((file) => ["text", "document"].includes(file.kind));
  const proposed = {
    corpus: freeName(files, languages, corpora),
    source: files[0].languages.length === 1 && languages.includes("en") ? "en" : languages[0],
    by_line: String(looksLineByLine(texts)),
  };
  const { value, control, tick, encodingField, remember } = remembered("build", proposed);
  const select = (name, options) =>
    h(
      "select",
      control(name),
      options.map(([each, label]) => h("option", { value: each, selected: each === value(name) }, label)),
    );

  const name = h("input", { value: value("corpus"), required: true, list: "corpora", ...control("corpus") });
  const plan = h(".proposal", { role: "status" }, h("p.faint", "Comparing with the store…"));
  const start = h("button.primary", { id: "build-start" }, "Find the terms");
  let withdraw = null;
  let isNamed = false;
  let pause, latest, comparing;

  function order() {
    const given = Object.fromEntries(new FormData(form));
    return {
      corpus: given.corpus.trim(),
      source: given.source,
      by_line: given.by_line === "true",
      withdraw,
      replace: "replace" in given,
      skip_invalid: "skip_invalid" in given,
      force: "force" in given,
      encoding: given.encoding.trim() || null,
    };
  }

  /** Until the user types a name, a stored text goes to its corpus, unless only a new one would take it. */
  async function compare(given) {
    const into = (corpus) => send("POST", "/build/preview", { ...given, corpus });
    if (isNamed) return into(given.corpus);
    const found = await into(null);
    if (found.corpus && !found.refusal) return found;
    const own = value("corpus").trim();
    if (!found.corpus && !corpora.some((corpus) => corpus.name === own)) return { ...found, corpus: own };
    const apart = await into(own);
    return apart.refusal && found.corpus ? found : apart;
  }

  async function propose() {
    // A large file takes seconds, so one comparison waits for the other.
    await Promise.all([allSaved(), comparing]);
    // The form is drawn anew when a file or a language changes.
    if (!form.isConnected || latest) return;
    const asked = (latest = order());
    const isDocument = (file) => file.kind === "document" || (file.kind === "text" && !asked.by_line);
    if (languages.length < 2 && files.every((file) => isDocument(file) && file.languages[0])) {
      replace(plan, h("p", "Add its translation too.")).ariaBusy = "false";
      return;
    }
    const { change, error } = await (comparing = compare(asked).then(
      (change) => ({ change }),
      (error) => ({ error }),
    ));
    if (asked !== latest) return;
    if (change && !isNamed) name.value = change.corpus ?? "";
    const hadFocus = plan.contains(document.activeElement);
    const unit = unitOf(files.map((file) => file.name));
    replace(plan, error ? problem(error.message) : proposal(change, withdraw, unit)).ariaBusy = "false";
    if (hadFocus) plan.querySelector("input")?.focus();
    start.disabled = Boolean(change?.refusal);
  }

  /** Nothing is built before the user could see what it changes. */
  function proposeSoon() {
    [latest, start.disabled, plan.ariaBusy] = [null, true, "true"];
    clearTimeout(pause);
    pause = setTimeout(propose, TYPING_PAUSE);
  }

  function onsubmit(event) {
    event.preventDefault();
    send("POST", "/build", order()).then(
      () => refresh(),
      (error) => replace(plan, problem(error.message)),
    );
  }

  function oninput({ target }) {
    if (plan.contains(target)) withdraw = target.checked;
    else remember(target);
    // A choice to retire was made for one corpus.
    if (target === name) [isNamed, withdraw] = [true, null];
    proposeSoon();
  }

  const fields = h(
    ".stack",
    h("label.field", "Name", name),
    h(
      "datalist",
      { id: "corpora" },
      corpora.map((corpus) => h("option", { value: corpus.name })),
    ),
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
      { open: ["replace", "skip_invalid", "force", "encoding"].some(value) },
      h("summary", "More options"),
      tick("replace", "Overwrite the stored translations"),
      tick("skip_invalid", "Leave out faulty segments"),
      tick("force", "Accept texts that seem not to match"),
      encodingField(),
    ),
  );
  const form = h(
    "form.card.build",
    { onsubmit, oninput },
    h(".halves", fields, parserList(languages, parsers)),
    plan,
    h(".row", start),
  );
  proposeSoon();
  return form;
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
