// The segments of $corpus in order, each with its sentences' texts and whether it is corrected. $skip, $limit.
MATCH (segment:Segment {corpus: $corpus}) WHERE segment.position IS NOT NULL AND segment.lw_key IS NOT NULL
WITH segment ORDER BY segment.corpus, segment.position SKIP $skip LIMIT $limit
RETURN segment.id AS id, [(segment)-[:HAS_SENTENCE]->(s) | [s.lang, s.part, s.text]] AS sentences,
       EXISTS { MATCH (c:Correction {lw_segment: segment.lw_key}) USING INDEX SEEK c:Correction(lw_segment) } AS corrected
