// For each [concept id, lang, needed, wanted] of $rows, the surest occurrence whose stored mentions contain the
// needed text, and if possible the wanted one.
UNWIND $rows AS row
MATCH (concept:Concept {lw_key: row[0]})
USING INDEX SEEK concept:Concept(lw_key)
CALL (concept, row) {
  MATCH (concept)-[:HAS_EVIDENCE]->(occurrence) WHERE occurrence.mentions CONTAINS row[2]
  MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence)
  RETURN segment, occurrence
  ORDER BY occurrence.mentions CONTAINS row[3] DESC, occurrence.score DESC, segment.lw_key, occurrence.place
  LIMIT 1
}
RETURN row AS asked, [occurrence.mentions, occurrence.reasons, occurrence.run, row[0]] AS support,
       [(segment)-[:HAS_SENTENCE]->(s {lang: row[1]}) | [s.lang, s.part, s.conllu]] AS sentences
