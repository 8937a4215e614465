// Plain words for what linguists and the aligner have their own names for.

import { h } from "../dom.js";
import { capitalised } from "./text.js";

/** By a reason's name, which stands before its colon. The most telling come first. */
export const REASONS = {
  corrected: "linked by a reviewer",
  dictionary: "paired in a glossary",
  known: "paired before",
  pivot: "borne out by a third language",
  seed: "proposed by another aligner",
  memory: "like a reviewer's correction",
  "co-occurrence": "often found together",
  cognate: "spelled alike",
  encoder: "alike in meaning",
  label: "same role in the sentence",
  pos: "same part of speech",
  divergence: "put differently",
  aligned: "the words around them match",
  punctuation: "the same mark",
  position: "in the same place",
};
const MOST_REASONS = 3;

/** Those that `REASONS` lumps together or lacks, where their own names would mislead. */
const FINER_REASONS = {
  "aligned heads": "their heads match",
  "aligned dependents": "their dependents match",
  "aligned neighbours": "their neighbours match",
  frame: "a word with its slots",
};

/** A reason by itself, in words that no other has. */
export const plainReason = (name) => capitalised(REASONS[name] ?? FINER_REASONS[name] ?? name);

export const WORD_CLASSES = {
  NOUN: "noun",
  PROPN: "name",
  VERB: "verb",
  ADJ: "adjective",
  ADV: "adverb",
  ADP: "preposition",
  AUX: "auxiliary",
  CCONJ: "conjunction",
  SCONJ: "conjunction",
  DET: "determiner",
  INTJ: "interjection",
  NUM: "number",
  PART: "particle",
  PRON: "pronoun",
};

export function plainReasons(reasons) {
  const nameOf = (reason) => (/^known: .* – .* – /.test(reason) ? "pivot" : reason.split(/[: ]/)[0]);
  const names = new Set(reasons.map(nameOf));
  const plain = Object.keys(REASONS).filter((name) => names.has(name));
  return capitalised(
    plain
      .slice(0, MOST_REASONS)
      .map((name) => REASONS[name])
      .join(", ") || "found by the aligner",
  );
}

/** The aligner's own reasons. */
export const chips = (reasons) => reasons.map((reason) => h("span.chip", reason));

export const wordClass = (tag) => tag in WORD_CLASSES && h("abbr.faint", { title: tag }, WORD_CLASSES[tag]);
