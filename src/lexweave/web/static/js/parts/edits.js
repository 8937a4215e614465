// A reviewer's changes to a concept. Each says what the page showed, so that the store can refuse a stale one.

import { ApiError, conceptPath, decide, get } from "../api.js";
import { h, replace } from "../dom.js";
import { awaitTurn } from "./changes.js";
import { bestTerms, kindBadge, name, verdictBadge } from "./concepts.js";
import { score, shortcut } from "./controls.js";
import { ask } from "./dialogs.js";
import { complain, explain, hush, notify } from "./notices.js";
import { languageName, languageTag, term } from "./text.js";

const MERGE_CANDIDATES = 6;

const seen = ({ id, verdict, terms }) => ({ id, verdict, terms });

/** A verdict that waited behind an edit is only about those terms that were `shown` when it was given. */
export function judge(concept, verdict, shown) {
  const known = Object.entries(concept.terms)
    .filter(([lang, [best]]) => shown[lang]?.includes(best))
    .map(([lang, texts]) => [lang, texts.filter((text) => shown[lang].includes(text))]);
  const change = { verdict, seen: seen({ ...concept, terms: Object.fromEntries(known) }) };
  return decide("PUT", `${conceptPath(concept.id)}/verdict`, change);
}

const option = (value, ...label) =>
  h("label.option", h("input", { type: "radio", name: "chosen", value, required: true }), label);

function fixTerms(concept, save) {
  const inputs = bestTerms(concept).map(([lang, value]) =>
    h("input", { name: lang, value, lang, dir: "auto", maxlength: 500 }),
  );
  return ask({
    title: "Fix a term",
    advice:
      "Your spelling is shown and exported from now on. An empty field gives back the one from the text.",
    fields: inputs.map((input) => h("label.field", languageName(input.name), input)),
    action: "Save",
    async submit() {
      const typed = inputs.filter((input) => input.value !== input.defaultValue);
      const fixes = typed.map((input) => ["PUT", "term", { lang: input.name, term: input.value }]);
      try {
        await save(concept, "respelled", fixes);
      } finally {
        // After a conflict, what was typed stays, and the other fields show the present terms.
        for (const input of inputs) {
          input.defaultValue = concept.terms[input.name]?.[0] ?? input.defaultValue;
          if (typed.includes(input)) continue;
          input.value = input.defaultValue;
          input.disabled = !concept.terms[input.name];
        }
      }
    },
  });
}

function merge(concept, save) {
  const candidates = h(".options");
  let offered = [];
  const offer = async (chosen) => {
    const q = input.value.trim();
    const search = () => get("/search", { q, limit: 4 * MERGE_CANDIDATES }).catch((error) => error);
    const found = q ? await search() : { items: [] };
    if (q !== input.value.trim()) return;
    if (found instanceof Error) return replace(candidates, h("p.failure", explain(found)));
    offered = found.items
      .filter((other) => other.id !== concept.id && (other.kind === "frame") === (concept.kind === "frame"))
      .slice(0, MERGE_CANDIDATES);
    const facts = (other) => [verdictBadge(other.verdict), kindBadge(other.kind), score(other.score)];
    const options = offered.map((other) => option(other.id, h("span.grows", name(other)), facts(other)));
    for (const { control } of options) control.checked = control.value === chosen;
    replace(
      candidates,
      options.length
        ? options
        : h("p.faint", q ? "No other concept has such a term. Try another." : "Type one of its terms."),
    );
  };
  const input = h("input", {
    type: "search",
    dir: "auto",
    "aria-label": "Search",
    value: bestTerms(concept)[0][1],
    oninput: () => offer(),
  });
  offer();
  const own = h("span", name(concept));
  return ask({
    title: "Merge into another concept",
    advice: ["The one you choose takes in the terms and evidence of ", own, ". Both ids go on working."],
    fields: [input, candidates],
    action: "Merge",
    async submit(form) {
      const other = offered.find(({ id }) => id === form.get("chosen"));
      if (!other) throw new ApiError("choose the concept to merge it into", 400);
      try {
        await save(concept, "merged", [["POST", "merge", { into: other.id, seen_into: seen(other) }]]);
      } catch (error) {
        replace(own, name(concept));
        await offer(other.id);
        throw error;
      }
    },
  });
}

const termsOf = (concept, fewest) =>
  Object.entries(concept.terms)
    .filter(([, texts]) => texts.length >= fewest)
    .flatMap(([lang, texts]) => texts.map((text) => ({ lang, term: text })));

function askForTerm(terms, act, dialog) {
  const options = terms.map((each, n) => option(n, languageTag(each.lang), term(each.lang, each.term)));
  return ask({
    ...dialog,
    fields: [h(".options", options)],
    submit: (form) => act(terms[form.get("chosen")]),
  });
}

function split(concept, save) {
  const [title, synonyms] = ["Split off a term", termsOf(concept, 2)];
  if (!synonyms.length)
    return ask({ title, advice: "This concept has one term in each language, so none can be split off." });
  async function splitOff(chosen) {
    const own = await save(concept, "split", [["POST", "split", chosen]]);
    notify(["Split off as ", h("a", { href: conceptPath(own.id) }, name(own))]);
  }
  const advice = "The term that means something else gets a concept of its own, with its evidence.";
  return askForTerm(synonyms, splitOff, { title, advice, action: "Split" });
}

async function reject(concept, save, chosen) {
  await save(concept, "term rejected", [["POST", "reject-term", chosen]]);
  notify(["Rejected ", term(chosen.lang, chosen.term), ". Undo brings it back."]);
}

const askToReject = (concept, save) =>
  askForTerm(termsOf(concept, 1), (chosen) => reject(concept, save, chosen), {
    title: "Reject a term",
    advice: "It leaves this concept, and the other terms stay.",
    action: "Reject",
  });

/**
 * The buttons and keys for editing. `current` gives the concept. An edit is a step, with that `concept`, its state
 * `before` and the `decisions` made. `begun` gets it at once, and `ended` after the attempt, to renew `concept` in place.
 */
export function editing({ current, begun, ended }) {
  /** Sends requests, each as `[method, action, change]`, and gives the last answer. */
  function save(concept, label, requests) {
    hush();
    const step = { concept, label, before: { ...concept }, decisions: [] };
    begun?.(step);
    return awaitTurn(async () => {
      step.before = { ...concept };
      let state = concept;
      try {
        for (const [method, action, change] of requests) {
          const made = await decide(method, `${conceptPath(concept.id)}/${action}`, {
            ...change,
            seen: seen(state),
          });
          step.decisions.push(...made.decisions);
          state = made.answer;
        }
        return state;
      } finally {
        await ended(step);
      }
    });
  }
  const edits = [
    ["Fix a term", "t", fixTerms],
    ["Reject a term", "r", askToReject],
    ["Merge", "m", merge],
    ["Split", "x", split],
  ];
  const run = (edit) => () => current() && edit(current(), save);
  return {
    buttons: () => edits.map(([label, key, edit]) => shortcut(label, key, run(edit), { id: `edit-${key}` })),
    keys: Object.fromEntries(edits.map(([, key, edit]) => [key, run(edit)])),
    reject: (lang, text) => reject(current(), save, { lang, term: text }).catch(complain),
  };
}
