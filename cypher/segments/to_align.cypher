// The segments of $corpus in which $target is yet to be aligned with one of $sources as asked, and those in
// which $run did so before it was interrupted. $signature, $feedback, $creates_concepts, $propagates_from, $propagated_after and
// $threshold describe the alignment that is wanted. `replaces` names the runs whose links will go.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)
WHERE $target IN segment.languages
UNWIND [lang IN $sources WHERE lang IN segment.languages] AS source
OPTIONAL MATCH (segment)-[:HAS_ALIGNMENT]->(a)
WHERE a.languages IN [[source, $target], [$target, source]]
WITH segment, source, a,
     a IS NULL OR a.signature <> $signature OR a.feedback < $feedback OR ($again AND a.run <> $run) AS stale
WITH segment, source, a, stale,
     stale OR ($creates_concepts AND NOT a.creates_concepts) OR a.threshold <> $threshold
       OR (source IN $propagates_from AND (a.propagates_from <> source OR a.propagated_after <> $propagated_after)) AS pending
WHERE pending OR a.run = $run
RETURN segment.lw_key AS key, segment.position AS position,
       collect(CASE WHEN stale OR a.run = $run THEN source END) AS sources,
       collect(CASE WHEN stale THEN a.run END) AS replaces,
       true IN collect(pending) AS pending
ORDER BY position
