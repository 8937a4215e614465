// The ids of the segments of $corpus just before and just after $position, or null.
// May be null: previous, next
RETURN COLLECT {
  MATCH (s:Segment {corpus: $corpus}) WHERE s.position < $position AND s.lw_key IS NOT NULL
  RETURN s.id ORDER BY s.corpus DESC, s.position DESC LIMIT 1
}[0] AS previous, COLLECT {
  MATCH (s:Segment {corpus: $corpus}) WHERE s.position > $position AND s.lw_key IS NOT NULL
  RETURN s.id ORDER BY s.corpus, s.position LIMIT 1
}[0] AS next
