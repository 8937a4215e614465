// How the terms of the concepts $ids are written, with the features of their heads, and how often. Only the languages
// $langs, unless it is empty, and only $window occurrences of each concept. One row, which the driver reads fastest.
UNWIND $ids AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
CALL (concept) {
  MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)
  WITH occurrence LIMIT $window
  MATCH (occurrence)-[mention:COVERS]->(head)
  WHERE mention.expression IS NOT NULL AND ($langs = [] OR head.lang IN $langs)
  WITH head.lang AS lang, mention.expression AS expression, coalesce(mention.form, mention.term) AS form,
       coalesce(head.feats, '_') AS feats, count(*) AS times
  RETURN collect([lang, expression, form, feats, times]) AS forms
}
RETURN collect([id, [(concept)-[term:EXPRESSED_AS]->(e) | [e.lang, e.lemma, term.term, term.pos]], forms])
