// Deletes alignments with their links, and occurrences. $rows: [{key, pairs: [[lang, lang]], occurrences: [id]}].
UNWIND $rows AS row
MATCH (segment:Segment {lw_key: row.key})
USING INDEX SEEK segment:Segment(lw_key)
CALL (segment, row) {
  MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence) WHERE elementId(occurrence) IN row.occurrences
  DETACH DELETE occurrence
}
CALL (segment, row) {
  UNWIND row.pairs AS pair
  MATCH (segment)-[:HAS_ALIGNMENT]->(alignment {languages: pair})
  DETACH DELETE alignment
  WITH pair
  MATCH (segment)-[:HAS_SENTENCE]->({lang: pair[0]})-[:HAS_WORD]->()-[link:ALIGNED|SUPERSEDED]->({lang: pair[1]})
  DELETE link
}
