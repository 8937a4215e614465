// The occurrences of the concepts $ids, surest first. Only $window of each are looked at; $skip, $limit.
UNWIND $ids AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
CALL (concept) {
  MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)
  WITH occurrence LIMIT $window
  MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence)
  RETURN segment, occurrence
  ORDER BY size(split(occurrence.place, ' ')) DESC, occurrence.score DESC, segment.corpus, segment.position,
           occurrence.place
  SKIP $skip LIMIT $limit
}
RETURN id, segment.corpus AS corpus, segment.id AS segment,
       [occurrence.mentions, occurrence.reasons, occurrence.run, id] AS support,
       [(segment)-[:HAS_SENTENCE]->(s) | [s.lang, s.part, s.conllu]] AS sentences
