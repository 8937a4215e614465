// The termbase as a table, in which entries are ticked and terms are picked for a decision.

import { h, replace } from "../dom.js";
import { allSaved } from "./changes.js";
import { shortcut } from "./controls.js";
import { entryDetails, isUnsaved } from "./entries.js";
import { onKeys } from "./keys.js";
import { complain, notify } from "./notices.js";
import { decider } from "./term_decisions.js";
import { capitalised, counted, languageName, number, term, terms } from "./text.js";
import { whyLink } from "./traces.js";
import { wordClass } from "./wording.js";

const STATUS_SIGNS = { preferred: "★", admitted: "✓", forbidden: "✕" };
const CHANGE_TONES = { new: "right", changed: "context", gone: "wrong" };
const LIKELY = 0.8;

function formerly(entry, lang) {
  const [then, now] = [entry.before[lang] ?? [], entry.terms[lang] ?? []];
  return String(then) !== String(now) && h(".faint", "was ", then.length ? terms(lang, then) : "—");
}

/** An edit shows in place, so that no row moves from under the pointer. */
export function sheet(items, wanted, where, recount, signal) {
  // A language that is imported but not aligned has no terms.
  const langs = wanted.filter((lang) => lang === where.missing || items.some((entry) => lang in entry.terms));
  const entries = new Map(items.map((entry) => [entry.id, entry]));
  const isGone = (id) => entries.get(id).change === "gone";
  const bodies = new Map(items.map((entry) => [entry.id, h("tbody", { "data-entry": entry.id })]));
  const [ticked, opened] = [new Set(), new Map()];
  /** Each is `[id, language, term]`, as JSON. */
  const picked = new Set();
  let lastTicked = null;

  const decide = decider(langs, where, update);
  let recounting = null;

  function save(...step) {
    const outcome = decide(...step);
    const mine = (recounting = allSaved());
    mine.then(() => mine === recounting && recount());
    return outcome;
  }
  function saveChosen(ids, path, change, done) {
    const shown = [...new Set(ids)].map((id) => entries.get(id));
    save(shown, [["POST", path, change]]).then(() => done && notify(done), complain);
    clear();
  }
  function update(entry) {
    const { change, before } = entries.get(entry.id);
    entries.set(entry.id, { ...entry, change, before });
    opened.get(entry.id)?.show(entries.get(entry.id));
    drawRow(entry.id);
    return entries.get(entry.id);
  }
  function clear() {
    const touched = new Set([...ticked, ...[...picked].map((key) => JSON.parse(key)[0])]);
    ticked.clear();
    picked.clear();
    touched.forEach(drawRow);
    drawTools();
  }
  const judge = (verdict) => () => {
    if (!ticked.size) return;
    const done = `${counted(ticked.size, "entry", "entries")} ${verdict ?? "undecided again"}`;
    saveChosen(ticked, "/terms/verdicts", { ids: [...ticked], verdict }, done);
  };
  const mark = (status) => () => {
    if (!picked.size) return;
    const marks = [...picked].map((key) => [...JSON.parse(key), status]);
    const ids = marks.map(([id]) => id);
    saveChosen(ids, "/terms/statuses", { marks });
  };
  function pickRivals() {
    for (const id of ticked) {
      for (const lang of langs.slice(1))
        entries
          .get(id)
          .terms[lang]?.slice(1)
          .forEach((text) => picked.add(JSON.stringify([id, lang, text])));
      drawRow(id);
    }
    drawTools();
  }
  function tick(ids, isOn) {
    for (const id of [...ids].filter((each) => !isGone(each))) {
      ticked[isOn ? "add" : "delete"](id);
      drawRow(id);
    }
    drawTools();
  }

  function chip(entry, lang, text, place) {
    const [key, status] = [JSON.stringify([entry.id, lang, text]), entry.statuses[lang][place]];
    const onclick = () => {
      if (!picked.delete(key)) picked.add(key);
      drawRow(entry.id);
      drawTools();
    };
    const proposal = entry.proposed[lang]?.[text];
    const button = h(
      `button.rival${status ? `.${status}` : ""}`,
      {
        id: `term-${entry.id}-${lang}-${place}`,
        "aria-pressed": String(picked.has(key)),
        title: status,
        disabled: isGone(entry.id),
        onclick,
      },
      status && h("span.sign", { role: "img", "aria-label": status }, STATUS_SIGNS[status]),
      term(lang, text),
      entry.terms[lang].length > 1 && h("span.count", number(entry.counts[lang][place])),
      proposal !== undefined && h("span.badge.context", `proposal ${proposal.toFixed(2)}`),
    );
    const isUsed = entry.counts[lang][place] > 0 && entry.concepts.length > 0;
    return h("span.askable", button, isUsed && whyLink(entry.concepts, lang, text));
  }

  function drawRow(id) {
    const entry = entries.get(id);
    const name = Object.values(entry.terms)[0][0];
    const onclick = ({ target, shiftKey }) => {
      const ids = [...entries.keys()];
      const ends = [id, (shiftKey && lastTicked) || id].map((each) => ids.indexOf(each));
      lastTicked = id;
      tick(ids.slice(Math.min(...ends), Math.max(...ends) + 1), target.checked);
    };
    const toggle = () => {
      if (!opened.delete(id))
        opened.set(
          id,
          entryDetails(entry, langs, save, () => drawRow(id)),
        );
      drawRow(id);
    };
    const cell = (lang, place) =>
      h(
        "td",
        h(
          ".row.rivals",
          entry.terms[lang]?.map((text, n) => chip(entry, lang, text, n)) ?? h("span.absent", "—"),
          entry.untranslated.includes(lang) && h("span.faint", "untranslated"),
          place === 0 && wordClass(entry.pos[lang]),
          place === 0 && entry.own_id && h("code.faint", entry.own_id),
        ),
        entry.change === "changed" && formerly(entry, lang),
        place === 0 && entry.definition && h("p.definition", { dir: "auto" }, entry.definition),
      );
    const standing = entry.verdict && !Object.keys(entry.proposed).length
      ? h(`span.badge.${entry.verdict}`, entry.verdict)
      : entry.score < LIKELY &&
        h("span.badge.context", { title: "Its translation may be wrong" }, "doubtful");
    const focused = document.activeElement;
    bodies.get(id).className = [entry.verdict, ticked.has(id) && "ticked"].filter(Boolean).join(" ");
    replace(
      bodies.get(id),
      h(
        "tr",
        h(
          "td.narrow",
          h("input", {
            id: `tick-${id}`,
            type: "checkbox",
            checked: ticked.has(id),
            disabled: isGone(id),
            "aria-label": name,
            onclick,
          }),
        ),
        langs.map(cell),
        h("td.figure.narrow", number(entry.count)),
        h(
          "td.narrow",
          h(
            ".row",
            entry.change && h(`span.badge.${CHANGE_TONES[entry.change]}`, entry.change),
            standing,
            !opened.has(id) && isUnsaved(id) && h("span.badge.context", "unsaved"),
          ),
        ),
        h(
          "td.narrow",
          h(
            "button.quiet",
            {
              id: `open-${id}`,
              "aria-expanded": String(opened.has(id)),
              disabled: isGone(id),
              onclick: toggle,
            },
            "Details",
          ),
        ),
      ),
      opened.has(id) &&
        h("tr.details", h("td"), h("td", { colspan: langs.length + 3 }, opened.get(id).element)),
    );
    if (document.activeElement !== focused)
      (focused.isConnected ? focused : document.getElementById(focused.id))?.focus();
  }

  const tools = h(".row.tools", { role: "toolbar", "aria-label": "Decisions" });
  const all = h("input", {
    type: "checkbox",
    "aria-label": "All on this page",
    onclick: () => tick(entries.keys(), all.checked),
  });
  const [accept, reject] = [judge("accepted"), judge("rejected")];
  const forEntries = [
    shortcut("Accept", "a", accept),
    shortcut("Reject", "r", reject),
    h("button", { onclick: judge(null), title: "Take back the verdict and the statuses" }, "Undecide"),
    h("button", { onclick: pickRivals, title: "Pick all their translations but the first" }, "Pick rivals"),
  ];
  const statuses = Object.keys(STATUS_SIGNS);
  const forTerms = [
    ...statuses.map((status, n) => shortcut(capitalised(status), String(n + 1), mark(status))),
    shortcut("Not its term", "4", mark("rejected"), { title: "Take the picked terms out of their entries" }),
    h("button", { onclick: mark(null) }, "No status"),
  ];
  const [tickedCount, pickedCount] = [h("span.faint.amount"), h("span.faint.amount")];
  replace(tools, h(".row", tickedCount, forEntries), h(".row", pickedCount, forTerms));
  function drawTools() {
    forEntries.forEach((button) => (button.disabled = !ticked.size));
    forTerms.forEach((button) => (button.disabled = !picked.size));
    replace(tickedCount, counted(ticked.size, "entry", "entries"));
    replace(pickedCount, counted(picked.size, "term"));
    all.checked = ticked.size > 0 && [...entries.keys()].every((id) => ticked.has(id) || isGone(id));
    all.indeterminate = ticked.size > 0 && !all.checked;
  }
  const statusKeys = Object.fromEntries(statuses.map((status, n) => [n + 1, mark(status)]));
  onKeys({ a: accept, r: reject, Escape: clear, ...statusKeys, 4: mark("rejected") }, signal);

  items.forEach(({ id }) => drawRow(id));
  drawTools();
  const column = (title, look) => h("th", { scope: "col", class: look }, title);
  const head = [
    column(all),
    langs.map((lang) => column(languageName(lang), "language")),
    column("Uses", "figure"),
    column(),
    column(),
  ];
  return h(
    "section.card.sheet",
    tools,
    h(".scrolls", h("table", h("thead", h("tr", head)), [...bodies.values()])),
  );
}
