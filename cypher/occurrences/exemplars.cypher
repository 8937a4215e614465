// The surest occurrence of each term, with the key of its segment. $rows: [[concept id, lang, expression, term]].
UNWIND $rows AS row
MATCH (concept:Concept {lw_key: row[0]})
USING INDEX SEEK concept:Concept(lw_key)
WITH row, concept, row[1] AS lang, row[2] AS expression, row[3] AS term
CALL (concept, lang, expression, term) {
  <<occurrences/_surest>>
  RETURN occurrence, sentence LIMIT 1
}
MATCH (segment)-[:HAS_SENTENCE]->(sentence)
RETURN row AS asked, <<occurrences/_occurrence>> AS occurrence, segment.lw_key AS key
