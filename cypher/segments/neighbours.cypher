// The ids of the segments of $corpus just before and just after $position, or null.
// May be null: previous, next
MATCH (corpus:Corpus {lw_key: $corpus})
RETURN COLLECT {
  MATCH (corpus)-[:HAS_SEGMENT]->(s) WHERE s.position < $position RETURN s.id ORDER BY s.position DESC LIMIT 1
}[0] AS previous, COLLECT {
  MATCH (corpus)-[:HAS_SEGMENT]->(s) WHERE s.position > $position RETURN s.id ORDER BY s.position LIMIT 1
}[0] AS next
