// The segments of $corpus in which $target is yet to be aligned with one of $sources as asked, and those in
// which $run did so before it was interrupted. $signatures, $feedback, $creates_concepts, $propagates_from,
// $propagated_after and $threshold describe the alignment that is wanted. `replaces` names the runs whose links
// will go. With $only_imported, just the segments to which $run added sentences are looked at.
CALL () {
  MATCH (:Corpus {lw_key: CASE WHEN NOT $only_imported THEN $corpus END})-[:HAS_SEGMENT]->(segment)
  RETURN segment
  UNION ALL
  MATCH (:Run {lw_key: CASE WHEN $only_imported THEN $run END})<-[:MADE_BY]-()<-[:HAS_SENTENCE]-(segment)
  RETURN DISTINCT segment
}
WITH segment WHERE $target IN segment.languages
UNWIND [lang IN $sources WHERE lang IN segment.languages] AS source
OPTIONAL MATCH (segment)-[:HAS_ALIGNMENT]->(a)
WHERE a.languages IN [[source, $target], [$target, source]]
WITH segment, source, a,
     a IS NULL OR NOT a.signature IN $signatures OR a.feedback < $feedback OR ($again AND a.run <> $run) AS stale
WITH segment, source, a, stale,
     stale OR ($creates_concepts AND NOT a.creates_concepts) OR a.threshold <> $threshold
       OR (source IN $propagates_from AND (a.propagates_from <> source OR a.propagated_after <> $propagated_after)) AS pending
WHERE pending OR a.run = $run
RETURN segment.lw_key AS key, segment.position AS position,
       collect(CASE WHEN stale OR a.run = $run THEN source END) AS sources,
       collect(CASE WHEN stale THEN a.run END) AS replaces,
       true IN collect(pending) AS pending
ORDER BY position
