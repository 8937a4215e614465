// The first $limit segments of $corpus, in the order of import.
MATCH (segment:Segment {corpus: $corpus}) WHERE segment.position IS NOT NULL AND segment.lw_key IS NOT NULL
WITH segment ORDER BY segment.corpus, segment.position LIMIT $limit
RETURN segment.lw_key AS key
