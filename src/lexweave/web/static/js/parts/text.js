// Text of any language, and numbers and times.

import { h, joined } from "../dom.js";

const LANGUAGE_NAMES = new Intl.DisplayNames("en", { type: "language" });
const LEFTWARD = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;
const CONTEXT = 42;

export const number = (value) => value.toLocaleString("en");
export const counted = (count, thing, things = `${thing}s`) =>
  `${number(count)} ${count === 1 ? thing : things}`;
export const percent = (share) => `${Math.round(100 * share)}%`;
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export function time(iso) {
  return h(
    "time",
    { datetime: iso },
    new Date(iso).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" }),
  );
}

export function languageName(code) {
  try {
    return LANGUAGE_NAMES.of(code);
  } catch {
    return code;
  }
}

let known;

/** `[code, name]` for each two-letter code that the browser has a name for. */
export function knownLanguages() {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  known ??= letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => languageName(code) !== code && Intl.getCanonicalLocales(code)[0] === code)
    .map((code) => [code, languageName(code)]);
  return known;
}

export const languageTag = (code) => h("abbr.lang", { title: languageName(code) }, code);
export const term = (lang, text) => h("bdi.term", { lang }, text);
export const terms = (lang, texts) =>
  joined(
    texts.map((text) => term(lang, text)),
    ", ",
  );

/** By most words, since a Hebrew or Arabic sentence may well open with a name in Latin letters. */
export function direction(text) {
  const words = text.match(/\p{L}[\p{L}\p{M}]*/gu) ?? [];
  return 2 * words.filter((word) => LEFTWARD.test(word)).length > words.length ? "rtl" : "ltr";
}

/** Ids from `parallel_id` begin with their corpus's name, which need not be said twice. */
export const ownId = (corpus, id) => (id.startsWith(`${corpus}/`) ? id.slice(corpus.length + 1) : id);
export const segmentName = ({ corpus, segment }) => `${corpus} / ${ownId(corpus, segment)}`;

const startCut = (text) =>
  text.length > 1.4 * CONTEXT ? `… ${text.slice(-CONTEXT).replace(/^(\S{0,15}\s|\p{Cs})/u, "")}` : text;
const endCut = (text) =>
  text.length > 1.4 * CONTEXT ? `${text.slice(0, CONTEXT).replace(/(\s\S{0,15}|\p{Cs})$/u, "")} …` : text;

/**
 * Each language's sentence, with `wrap` around its spans. These count code points, as Python does.
 * If `brief`, a long sentence is cut down to what stands near them.
 */
export function sentences({ texts, spans = {} }, { brief = false, wrap = (piece) => h("mark", piece) } = {}) {
  const lines = Object.entries(texts).map(([lang, text]) => {
    const characters = [...text];
    const cut = (start, stop) => characters.slice(start, stop).join("");
    let end = 0;
    const pieces = (spans[lang] ?? []).map(([start, stop]) => {
      const before = brief && end === 0 ? startCut(cut(0, start)) : cut(end, start);
      end = stop;
      return [before, wrap(cut(start, stop), lang, start)];
    });
    const after = brief && end > 0 ? endCut(cut(end)) : cut(end);
    return [languageTag(lang), h("p", { lang, dir: direction(text), title: brief && text }, pieces, after)];
  });
  return h(".sentences", lines);
}
