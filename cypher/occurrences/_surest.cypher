// Clauses for other queries to include. For each `row` of $rows, [concept id, lang, expression, term]: the surest
// `occurrence` that has the expression, if possible as that term, with its `segment`, `mention` and `head`.
UNWIND $rows AS row
MATCH (concept:Concept {lw_key: row[0]})
USING INDEX SEEK concept:Concept(lw_key)
CALL (concept, row) {
  MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)-[mention:COVERS {expression: row[2]}]->(head {lang: row[1]})
  MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence)
  RETURN segment, occurrence, mention, head
  ORDER BY coalesce(mention.term, head.lemma) = row[3] DESC, occurrence.score DESC, segment.lw_key, occurrence.start
  LIMIT 1
}
