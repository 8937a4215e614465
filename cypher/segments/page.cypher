// The segments of $corpus in order, each with its sentences' texts and whether it is corrected. $skip, $limit.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)
WITH segment ORDER BY segment.position SKIP $skip LIMIT $limit
RETURN segment.id AS id, [(segment)-[:HAS_SENTENCE]->(s) | [s.lang, s.part, s.text]] AS sentences,
       EXISTS { MATCH (c:Correction {lw_segment: segment.lw_key}) USING INDEX SEEK c:Correction(lw_segment) } AS corrected
