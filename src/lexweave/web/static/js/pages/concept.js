// One concept: its terms, its neighbours and all its evidence.

import { conceptPath, get } from "../api.js";
import { h } from "../dom.js";
import {
  conceptLink,
  conceptTable,
  facts,
  headwords,
  judge,
  occurrence,
  plainName,
  verdictButtons,
  verdictKeys,
} from "../parts/concepts.js";
import { inTurn } from "../parts/changes.js";
import { card, paging } from "../parts/controls.js";
import { editing } from "../parts/dialogs.js";
import { onKeys } from "../parts/keys.js";
import { neighbourhood } from "../parts/neighbourhood.js";
import { notify } from "../parts/notices.js";
import { number, time } from "../parts/text.js";
import { here, refresh } from "../router.js";

const FEW_NEIGHBOURS = 8;
const MOST_NEIGHBOURS = 200;
const RELATIONS = [
  ["senses", "Other translations of its terms"],
  ["wholes", "Phrases and frames that it is in"],
  ["parts", "Its parts"],
];

export async function conceptPage({ id, query, signal }) {
  const pages = paging(query, 10);
  const limit = query.has("neighbours") ? MOST_NEIGHBOURS : FEW_NEIGHBOURS + 1;
  const [concept, evidence] = await Promise.all([
    get(conceptPath(id), { limit }),
    get(`${conceptPath(id)}/evidence`, pages.window),
  ]);

  const give = (sign) =>
    inTurn(async () => {
      await judge(concept, sign === concept.verdict ? null : sign);
      if (!signal.aborted) refresh();
    });
  const edits = editing(
    () => concept,
    (_, result, isSplit) => {
      if (isSplit) notify(["Split off as ", conceptLink(result)]);
      refresh(conceptPath(isSplit ? concept.id : result.id));
    },
  );
  onKeys({ ...verdictKeys(give), ...edits.keys }, signal);

  const { judgement } = concept;
  const content = [
    h("h1.unseen", plainName(concept)),
    h(
      "section.card.entry",
      h("header.row", facts(concept), h("code.faint.pushed", concept.id)),
      headwords(concept),
      h(
        "footer.row",
        verdictButtons(concept.verdict, give),
        judgement && h("span.faint", "by ", h("bdi", judgement.who), ", ", time(judgement.when)),
        h(".row.pushed", edits.buttons()),
      ),
    ),
    card("Neighbourhood", neighbourhood(concept)),
    h(
      "section.card",
      { id: "evidence" },
      h("h2", "Evidence", h("span.faint", number(concept.count))),
      h(
        "ol.occurrences",
        evidence.items.map((each) => occurrence(each, concept)),
      ),
      pages.links(evidence, { total: concept.count, anchor: "#evidence" }),
    ),
    RELATIONS.map(([relation, title]) => related(concept[relation], relation, title, limit)),
  ];
  return { title: plainName(concept), content };
}

function related(concepts, relation, title, limit) {
  if (!concepts.length) return null;
  const isCut = limit < MOST_NEIGHBOURS && concepts.length === limit;
  const more =
    isCut && h(".pager", h("a.button", { href: `${here({ neighbours: "all" })}#${relation}` }, "Show more"));
  return h(
    "section.card",
    { id: relation },
    h("h2", title),
    conceptTable(isCut ? concepts.slice(0, -1) : concepts),
    more,
  );
}
