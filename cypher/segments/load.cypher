// The segments $keys with their sentences, alignments and corrections, and, if $supports, their occurrences.
UNWIND $keys AS key
MATCH (corpus)-[:HAS_SEGMENT]->(segment:Segment {lw_key: key})
USING INDEX SEEK segment:Segment(lw_key)
RETURN key, segment.corpus AS corpus, segment.id AS id, segment.position AS position,
       segment.revision AS revision, corpus.aligned_languages AS language_order,
       [(segment)-[:HAS_SENTENCE]->(s) | [s.lang, s.part, s.conllu]] AS sentences,
       [(segment)-[:HAS_ALIGNMENT]->(a) | properties(a)] AS alignments,
       COLLECT { MATCH (c:Correction {lw_segment: key}) USING INDEX SEEK c:Correction(lw_segment)
                 RETURN properties(c) } AS corrections,
       CASE WHEN $supports
         THEN [(segment)-[:HAS_OCCURRENCE]->(o)<-[:HAS_EVIDENCE]-(c) | [o.mentions, o.reasons, o.run, c.id]]
         ELSE []
       END AS supports
