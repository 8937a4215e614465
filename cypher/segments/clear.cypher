// Deletes alignments, their links, and occurrences. $rows: [{key, pairs: [[lang, lang]], places}].
UNWIND $rows AS row
MATCH (segment:Segment {lw_key: row.key})
USING INDEX SEEK segment:Segment(lw_key)
CALL (segment, row) {
  MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence) WHERE occurrence.place IN row.places
  DETACH DELETE occurrence
}
CALL (segment, row) {
  UNWIND row.pairs AS pair
  MATCH (segment)-[:HAS_ALIGNMENT]->(alignment {languages: pair})
  DETACH DELETE alignment
  WITH pair
  MATCH (segment)-[:HAS_SENTENCE]->({lang: pair[0]})-[:HAS_WORD]->()-[link:ALIGNED]->({lang: pair[1]})
  DELETE link
}
