// What the board says of a word or a link.

import { h } from "../dom.js";
import { score } from "../parts/controls.js";
import { term } from "../parts/text.js";
import { chips, plainReasons } from "../parts/wording.js";

const SIGNED = "corrected: by ";

const form = ({ languages, words }, side, index) => term(languages[side], words[side][index].form);

/** The reviewer who made a link, if one did. */
export const authorOf = (link) =>
  link.reasons.find((reason) => reason.startsWith(SIGNED))?.slice(SIGNED.length);

export function aboutWord(editor, side, [index]) {
  const { lemma, upos, deprel, feats } = editor.words[side][index];
  return [
    h("strong", form(editor, side, index)),
    h("p", lemma !== "_" && [h("bdi", lemma), " · "], `${upos} · ${deprel} · word ${index}`),
    feats !== "_" && h("p.faint", feats.replaceAll("|", ", ")),
  ];
}

export function aboutLink(editor, link) {
  const who = authorOf(link);
  return [
    h("strong", form(editor, 0, link.source), " – ", form(editor, 1, link.target)),
    h(".row", link.sure ? "Sure" : "Possible", score(link.score)),
    who
      ? h("p", "Linked by ", h("bdi", who))
      : [h("p", plainReasons(link.reasons)), h(".row", chips(link.reasons))],
  ];
}
