// At most $limit aligned segments that have both $langs. Keys are digests, so their order is a fair sample
// of all corpora, and the same on every run.
MATCH (segment:Segment) WHERE segment.lw_key IS NOT NULL
  AND all(lang IN $langs WHERE lang IN segment.languages)
  AND EXISTS { (segment)-[:HAS_ALIGNMENT]->() }
RETURN segment.lw_key AS key ORDER BY key LIMIT $limit
