// Questions about two languages: what one leaves unsaid, and an annotation carried from one to the other.

import { conceptPath, download, get, url } from "../api.js";
import { h, joined } from "../dom.js";
import { card, choice, heading, paging, score, table } from "../parts/controls.js";
import { complain, empty } from "../parts/notices.js";
import { languageName, languageTag, number, term } from "../parts/text.js";
import { wordClass } from "../parts/wording.js";

const named = (codes) => codes.map((code) => [code, languageName(code)]);
const same = (values) => values.map((value) => [value, value]);

export async function colexificationsPage({ query, corpora }) {
  const codes = [...new Set(corpora.flatMap((corpus) => corpus.languages))];
  const lang = query.get("lang") || codes[0];
  const others = codes.filter((code) => code !== lang);
  const other = others.find((code) => code === query.get("other")) ?? others[0];
  const pages = paging(query, 30);
  const least = { min_count: query.get("min_count"), min_score: query.get("min_score") };
  const found = other
    ? await get("/colexifications", { lang, other, ...least, ...pages.window })
    : { items: [] };
  const meaning = (each) => (text, n) => [
    h("a", { href: conceptPath(each.concepts[n]) }, term(other, text)),
    h("span.faint", ` ${number(each.counts[n])}`),
  ];
  const tags = (some) => joined(some.map(languageTag), " ");
  const row = (each) => [
    h(".row", term(lang, each.term), wordClass(each.pos)),
    joined(each.meanings.map(meaning(each)), " · "),
    tags(each.apart),
    tags(each.together),
    score(each.score),
  ];
  const columns = [languageName(lang), languageName(other), "Also apart in", "Also one word in"];
  const content = [
    heading("Colexifications", "Where one language has one word for what another keeps apart."),
    h(
      ".row.filters",
      choice(query, "lang", "One word in", named(codes), lang),
      choice(new URLSearchParams(), "other", "Two in", named(others), other),
      choice(query, "min_count", "Least count", same(["1", "2", "5", "10"]), "2"),
      choice(query, "min_score", "Least score", same(["0", "0.3", "0.5", "0.7"]), "0.5"),
    ),
    found.items.length
      ? card(null, table([...columns, ["Score", "narrow"]], found.items.map(row)))
      : empty("None was found", "A lower count or score shows doubtful ones."),
    pages.links(found),
  ];
  return { title: "Colexifications", content };
}

export async function projectionPage({ query, corpora }) {
  const corpus = corpora.find(({ name }) => name === query.get("corpus")) ?? corpora[0];
  const [source, target] = ["source", "target"].map((side, n) => query.get(side) || corpus.languages[n]);
  const key = h("input", { required: true, maxlength: 500, placeholder: "NER" });
  const onsubmit = (event) => {
    event.preventDefault();
    const wanted = { corpus: corpus.name, source, target, key: key.value.trim() };
    download(url("/api/projection", wanted)).catch(complain);
  };
  const content = [
    heading("Project an annotation", "Carry what the MISC column says of one language's words across the links."),
    h(
      "form.row.filters",
      { onsubmit },
      choice(query, "corpus", "Corpus", same(corpora.map(({ name }) => name)), corpus.name),
      choice(query, "source", "From", named(corpus.languages), source),
      choice(query, "target", "To", named(corpus.languages), target),
      h("label.choice", h("span", "Name in MISC"), key),
      h("button.primary", "Download CoNLL-U"),
    ),
  ];
  return { title: "Project an annotation", content };
}
