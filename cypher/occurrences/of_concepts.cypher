// The occurrences of the concepts $ids, those in the most languages and the surest first. Only $window of each
// are looked at; $skip, $limit.
UNWIND $ids AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
CALL (concept) {
  MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)
  WITH occurrence LIMIT $window
  MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence)
  RETURN segment, occurrence
  ORDER BY occurrence.sides DESC, occurrence.score DESC, segment.corpus, segment.position, occurrence.start
  SKIP $skip LIMIT $limit
}
RETURN id, segment.corpus AS corpus, segment.id AS segment, <<occurrences/_occurrence>> AS occurrence,
       [(segment)-[:HAS_SENTENCE]->(s) | [s.lang, s.part, s.conllu]] AS sentences
