// The concepts $ids with their terms in $langs, each with its tag and the sentence where it is surest. A best term
// has its commonest tag. They come as one row, since the driver spends more on a row than on these few values.
UNWIND $ids AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
WITH id, concept, concept.languages AS languages, concept.pos AS tags
RETURN collect([id, concept.kind, concept.score, concept.count, coalesce(concept.verdict, ''), COLLECT {
  MATCH (concept)-[own:EXPRESSED_AS]->(e)
  WITH concept, own, e.lang AS lang, e.lemma AS expression, own.term AS term WHERE lang IN $langs
  <<occurrences/_surest>>
  RETURN [NOT own.best, -own.count, lang, term,
          CASE WHEN own.best THEN tags[[n IN range(0, coalesce(size(tags), 0) - 1) WHERE languages[n] = lang][0]]
               ELSE coalesce(mention.upos, head.upos) END,
          sentence.text, coalesce(sentence.sent_id, '')]
}])
