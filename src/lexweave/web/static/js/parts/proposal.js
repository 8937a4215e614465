// Says which corpus the waiting files belong to, and what building them would change.

import { h } from "../dom.js";
import { figures, quoted } from "./jobs.js";
import { prose } from "./notices.js";
import { capitalised, counted } from "./text.js";

const KINDS = {
  new: (name) => `This is a new text, and becomes the corpus ${name}.`,
  same: (name) => `The store has all this already, in ${name}.`,
  release: (name) => `This is a new release of ${name}.`,
  translation: (name) => `This is a new translation of ${name}.`,
  part: (name) => `This looks like a part of ${name}.`,
  other: (name) => `This is another text, and joins ${name}.`,
};

export const problem = (message) => h("p.failure", prose(capitalised(message)));

/** `withdraw` is the user's choice, or null if they have made none. */
export function proposal(change, withdraw, unit) {
  const { kind, added, replaced, retired, kept, lacking, refusal } = change;
  const changes = figures({ adds: added, replaces: replaced, retires: retired }, unit);
  const stays = kept > 0 && `${counted(kept, `${unit} stays as it is`, `${unit}s stay as they are`)}.`;
  const absent = lacking || retired;
  const retiring = h("input", { type: "checkbox", id: "build-withdraw", checked: withdraw ?? !lacking });
  return [
    refusal
      ? problem(refusal.replace("; nothing was imported", ""))
      : [
          h(
            "p",
            h("strong", KINDS[changes || kind !== "release" ? kind : "same"](quoted(change.corpus ?? ""))),
          ),
          h("p", changes ? `It ${changes}.` : "The stored text will not change."),
          changes && stays ? h("p.faint", stays) : null,
        ],
    absent > 0 &&
      h("label.option", retiring, `Retire the ${counted(absent, `stored ${unit}`)} that the new text lacks`),
  ];
}
