// The $limit segments whose keys follow $after, with the JSON in which format 1 kept links and mentions.
MATCH (segment:Segment) USING INDEX SEEK segment:Segment(lw_key) WHERE segment.lw_key > $after
WITH segment, segment.lw_key AS key ORDER BY key LIMIT $limit
RETURN key, [(segment)-[:HAS_SENTENCE]->(s) | [s.lang, s.part, s.conllu]] AS sentences,
       [(segment)-[:HAS_ALIGNMENT]->(a) | properties(a)] AS alignments,
       COLLECT { MATCH (c:Correction {lw_segment: key}) USING INDEX SEEK c:Correction(lw_segment)
                 RETURN properties(c) } AS corrections,
       [(segment)-[:HAS_OCCURRENCE]->(o)<-[:HAS_EVIDENCE]-(c) | [elementId(o), o.mentions, o.reasons, o.run, c.id]]
         AS supports
ORDER BY key
