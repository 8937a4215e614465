// Headings, tables, filters and paging. A control keeps its state in the URL.

import { download } from "../api.js";
import { h, replace } from "../dom.js";
import { go, here, refresh } from "../router.js";
import { complain } from "./notices.js";
import { languageName, number } from "./text.js";

export function heading(title, subtitle, ...tools) {
  return h("header.heading", h("", h("h1", title), subtitle && h("p.faint", subtitle)), h(".row", tools));
}

export const card = (title, ...contents) => h("section.card", title && h("h2", title), contents);

/** A column is its title, or `[title, class]`. */
export function table(columns, rows) {
  const described = columns.map((column) => (Array.isArray(column) ? column : [column]));
  const head = described.map(([title, look]) => h("th", { class: look, scope: "col" }, title));
  const body = rows.map((cells) =>
    h(
      "tr",
      cells.map((cell, n) => h("td", { class: described[n][1] }, cell)),
    ),
  );
  return h(".scrolls", h("table", h("thead", h("tr", head)), h("tbody", body)));
}

export const bar = (share) => h("span.bar", { style: { "--share": share }, "aria-hidden": "true" });

export function score(value) {
  const shown = value.toFixed(2);
  return h("span.score", { class: shown < 0.5 ? "low" : shown < 0.8 && "middling" }, bar(value), shown);
}

export const shortcut = (label, key, onclick, attributes) =>
  h(
    "button",
    { onclick, "aria-keyshortcuts": key, ...attributes },
    label,
    h("kbd", { "aria-hidden": "true" }, key),
  );

/** Options are `[value, label]`. A value in the URL that is none of them is offered too, so that it can be seen. */
export function choice(query, name, label, options, fallback = "") {
  const chosen = query.get(name) ?? fallback;
  const offered = options.some(([value]) => value === chosen) ? options : [...options, [chosen, chosen]];
  const onchange = (event) => refresh(here({ [name]: event.target.value, page: null }));
  const items = offered.map(([value, text]) => h("option", { value, selected: value === chosen }, text));
  return h("label.choice", h("span", label), h("select", { id: `choose-${name}`, onchange }, items));
}

export function languageChoice(query, name, label, corpora, none = "any") {
  const codes = [...new Set(corpora.flatMap((corpus) => corpus.languages))].sort();
  return choice(query, name, label, [["", none], ...codes.map((code) => [code, languageName(code)])]);
}

/** Options are `[label, address, whether it is the present one]`. */
export function tabs(label, options) {
  const links = options.map(([text, href, current]) =>
    h("a", { href, "aria-current": current && "true" }, text),
  );
  return h("nav.tabs", { "aria-label": label }, links);
}

export function downloadLink(selector, href, ...label) {
  const onclick = (event) => {
    event.preventDefault();
    event.target.closest("details")?.removeAttribute("open");
    download(href).catch(complain);
  };
  return h(selector, { href, download: true, onclick }, label);
}

/** For each title, its offers: `[format, description, address]`. The first title is chosen. */
export function downloads(groups) {
  const [titles, offers] = [Object.keys(groups), h("")];
  const link = ([format, about, href]) =>
    downloadLink("a", href, h("strong", format), h("span.faint", about));
  const show = (title) => replace(offers, groups[title].map(link));
  const options = titles.map((title) => h("option", title));
  const which = h("select", { "aria-label": "What to download", onchange: () => show(which.value) }, options);
  const menu = h(
    "details.menu",
    h("summary.button", "Download"),
    h(".card", titles.length > 1 && which, offers),
  );
  show(titles[0]);
  return menu;
}

/** Where decisions take items out of a list, `left` gives how many have, so that Next passes over none. */
export function paging(query, limit) {
  const page = Math.max(1, parseInt(query.get("page"), 10) || 1);
  const gone = (page > 1 && parseInt(query.get("gone"), 10)) || 0;
  const skip = Math.max(0, (page - 1) * limit - gone);
  return {
    window: { skip, limit },
    links({ items, more }, { total, anchor = "", left } = {}) {
      if (!skip && !more) return null;
      const address = (to, fewer = gone) =>
        here({ page: to > 1 ? to : null, gone: (to > 1 && fewer) || null });
      const onward = (event) => {
        event.preventDefault();
        left().then((count) => go(address(page + 1, gone + Math.min(count, skip + limit))), complain);
      };
      const step = (label, to, possible, onclick) =>
        h(
          "a.button",
          possible ? { href: address(to) + anchor, onclick } : { "aria-disabled": "true" },
          label,
        );
      const range = items.length ? `${number(skip + 1)}–${number(skip + items.length)}` : "Past the end";
      return h(
        "nav.pager",
        { "aria-label": "Pages" },
        step("← Previous", items.length ? page - 1 : 1, skip > 0),
        h("span.faint", range, total ? ` of ${number(total)}` : null),
        step("Next →", page + 1, more, left && onward),
      );
    },
  };
}
