// The log of what people have decided: to read, to take back and to exchange.

import { get, upload } from "../api.js";
import { h, replace } from "../dom.js";
import { inTurn, takeBack } from "../parts/changes.js";
import { card, downloadLink, heading, paging, table } from "../parts/controls.js";
import { empty, hush, notify } from "../parts/notices.js";
import { capitalised, counted, time } from "../parts/text.js";
import { here, refresh } from "../router.js";

export async function decisionsPage({ query }) {
  const [who, pages] = [query.get("who"), paging(query, 50)];
  const [report, log, names] = [
    h("", { "aria-live": "polite" }),
    h(".stack"),
    h("datalist", { id: "names" }),
  ];

  async function load() {
    const found = await get("/decisions", { who, ...pages.window });
    const rows = found.items.map((decision) => row(decision, undo));
    const columns = ["Decision", ["Reviewer", "narrow"], ["When", "narrow"], ["", "narrow"]];
    replace(log, rows.length ? card(null, table(columns, rows)) : nothing(who), pages.links(found));
    const known = new Set([localStorage.getItem("reviewer"), ...found.items.map((each) => each.who)]);
    replace(
      names,
      [...known].filter(Boolean).map((value) => h("option", { value })),
    );
  }

  const undo = ({ id, summary }) =>
    inTurn(async () => {
      try {
        await takeBack([id]);
        notify(["Taken back: ", h("bdi", summary)]);
      } finally {
        await load();
      }
    });

  /** With `seen`, it takes the file's side, unless the conflicts are no longer those. */
  const merge = (file, seen) =>
    inTurn(async () => {
      hush();
      const send = (overwrite) => upload(file.name, file, "/decisions/import", { overwrite });
      const outcome = await send(false);
      const overwrites = sidesOf(outcome.conflicts) === sidesOf(seen);
      if (seen && !overwrites) notify("The conflicts have changed. Look at them again.", { failed: true });
      const takeTheirs = () => merge(file, outcome.conflicts);
      replace(report, overwrites ? imported(file, await send(true)) : imported(file, outcome, takeTheirs));
      await load();
    });

  const onchange = async ({ target }) => {
    const [file] = target.files;
    // A copy, so that the file is the same when its conflicts are settled.
    if (file) merge(new File([await file.arrayBuffer()], file.name));
    target.value = "";
  };
  const filter = h("input", {
    id: "choose-who",
    type: "search",
    dir: "auto",
    list: names.id,
    maxlength: 100,
    value: who,
    placeholder: "Any reviewer",
    "aria-label": "Reviewer",
    onchange: () => refresh(here({ who: filter.value.trim(), page: null })),
  });
  await load();
  const content = [
    heading(
      "Decisions",
      "Every verdict, edit and correction, the latest first. To take one back is a decision too.",
      filter,
      names,
      downloadLink("a.button", "/api/decisions/export", "Download the log"),
      h("label.button", "Upload a colleague's", h("input.unseen", { type: "file", onchange })),
    ),
    h(".stack.decisions", report, log),
  ];
  return { title: "Decisions", content };
}

const sidesOf = (conflicts) => conflicts?.map(({ theirs, ours }) => [theirs.id, ours?.id]).join();
const summaryOf = ({ summary }) => h("bdi", capitalised(summary));

function row(decision, undo) {
  // The rows move down, and a double click's second half would hit another decision.
  const onclick = (event) => event.detail > 1 || undo(decision);
  return [
    h(decision.is_undone ? "s.faint" : "span", summaryOf(decision)),
    h("a", { href: here({ who: decision.who, page: null }) }, h("bdi", decision.who)),
    time(decision.when),
    decision.is_undone ? h("span.badge", "taken back") : h("button", { onclick }, "Take back"),
  ];
}

function nothing(who) {
  if (!who) return empty("Nothing has been decided yet", "Judge a concept, accept a term or correct a link.");
  const everyone = h("a.button", { href: "/decisions" }, "Show everyone's");
  return empty("No decisions under this name", "It must be spelled as its reviewer typed it.", everyone);
}

/** Without `takeTheirs`, the conflicts have been settled so. */
function imported(file, { applied, known, conflicts }, takeTheirs) {
  const side = (decision) =>
    decision
      ? [h("p", summaryOf(decision)), h("p.faint", h("bdi", decision.who), ", ", time(decision.when))]
      : h("span.faint", "This store lacks the decision that theirs follows.");
  const count = counted(conflicts.length, "conflict");
  const sides = conflicts.map(({ theirs, ours }) => [side(theirs), side(ours)]);
  const keep = ({ target }) => target.closest(".card").remove();
  return card(
    h("bdi", file.name),
    h(
      "p",
      `${counted(applied, "decision")} added; the store had ${known} already. `,
      conflicts.length > 0 &&
        (takeTheirs ? `${count} left out.` : `Theirs now stands in ${count}. Each can be taken back below.`),
    ),
    conflicts.length > 0 && table(["Theirs", "Ours"], sides),
    conflicts.length > 0 &&
      takeTheirs &&
      h(
        ".row",
        h("button", { onclick: takeTheirs }, "Take theirs"),
        h("button", { onclick: keep }, "Keep ours"),
      ),
  );
}
