// For each [concept id, lang, expression, term] of $rows, the surest occurrence that has the expression, and if
// possible has it as that term.
UNWIND $rows AS row
MATCH (concept:Concept {lw_key: row[0]})
USING INDEX SEEK concept:Concept(lw_key)
CALL (concept, row) {
  MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)-[mention:COVERS {expression: row[2]}]->(head {lang: row[1]})
  MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence)
  RETURN segment, occurrence
  ORDER BY coalesce(mention.term, head.lemma) = row[3] DESC, occurrence.score DESC, segment.lw_key, occurrence.start
  LIMIT 1
}
RETURN row AS asked, <<occurrences/_occurrence>> AS occurrence,
       [(segment)-[:HAS_SENTENCE]->(s {lang: row[1]}) | [s.lang, s.part, s.conllu]] AS sentences
