// How a term came to stand in an occurrence: its links, its path, its run and its file.

import { runPath, url } from "../api.js";
import { h } from "../dom.js";
import { score, table } from "./controls.js";
import { capitalised, languageName, languageTag, term, time } from "./text.js";
import { chips, plainReasons } from "./wording.js";

const OBJECTIONS = { elsewhere: "Leads elsewhere. ", outvoted: "Outvoted by third languages. " };

/** Stands beside a term. Without `concepts`, the page looks for those that have it. */
export function whyLink(concepts, lang, text) {
  const label = `Why “${text}”?`;
  const href = url("/why", { lang, term: text, concept: concepts });
  return h("a.ask", { href, title: label, "aria-label": label });
}

const runLink = (run) => h("a", { href: runPath(run.id) }, run.id);

export function traceOf(trace, lang) {
  const { run, origin, unlinked, reasons } = trace;
  const links = [...trace.links_for, ...trace.links_against];
  const facts = {
    Words: h(".row", term(lang, trace.words.join(" ")), score(trace.score), chips(reasons)),
    Path: capitalised(trace.explanation),
    "No link": unlinked.map(languageName).join(", "),
    Run: run ? [runLink(run), `: ${run.command}, `, time(run.started)] : "None: a reviewer made the link",
    Model: run?.method && [run.method, run.model].filter(Boolean).join(", "),
    Parser: origin?.parser,
    File:
      origin &&
      h("bdi", [origin.file, `line ${origin.line}`, origin.unit, origin.reference].filter(Boolean).join(", ")),
  };
  const rows = Object.entries(facts).map(([title, fact]) => (fact ? [h("dt", title), h("dd", fact)] : null));
  const columns = [["Vote", "narrow"], "Link", ["Score", "narrow"], "Reasons", ["Run", "narrow"]];
  return h(
    ".trace",
    h("dl.properties", rows),
    links.length > 0 &&
      table(
        columns,
        links.map((link) => linkRow(link, lang)),
      ),
  );
}

function linkRow({ standing, who, when, reasons, run, ...link }, lang) {
  const deed = standing === "removed" ? "Removed" : "Linked";
  const person = when ? [`${deed} by `, h("bdi", who || "a reviewer"), ", ", time(when), ". "] : null;
  const isAligners = !person || standing === "removed";
  return [
    standing === "holds" ? h("span.badge.right", "for") : h("span.badge.wrong", "against"),
    [languageTag(link.lang), " ", term(link.lang, link.source), " → ", term(lang, link.target)],
    score(link.score),
    [
      h("p", h("strong", OBJECTIONS[standing], person), isAligners && plainReasons(reasons)),
      isAligners && h(".row", chips(reasons)),
    ],
    run && runLink(run),
  ];
}

/** A line in plain words, which opens on the trace of each term. */
export function why({ reasons, traces }) {
  const sections = () =>
    Object.entries(traces).map(([lang, trace]) =>
      h("section", h("h3", languageTag(lang), " ", term(lang, trace.term)), traceOf(trace, lang)),
    );
  const ontoggle = ({ target }) => target.children.length > 1 || target.append(...sections());
  return h("details.why", { ontoggle }, h("summary", plainReasons(reasons)));
}
