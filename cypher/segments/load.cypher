// The segments $keys with their sentences, alignments, the aligner's links and the corrections to them; and, if
// $supports, their occurrences.
UNWIND $keys AS key
MATCH (corpus)-[:HAS_SEGMENT]->(segment:Segment {lw_key: key})
USING INDEX SEEK segment:Segment(lw_key)
WITH key, corpus, segment, [(segment)-[:HAS_ALIGNMENT]->(a) | [a.languages, a.proposed, properties(a)]] AS alignments
RETURN key, segment.corpus AS corpus, segment.id AS id, segment.position AS position,
       segment.revision AS revision, corpus.aligned_languages AS language_order,
       [(segment)-[:HAS_SENTENCE]->(s) | [s.lang, s.part, s.conllu]] AS sentences,
       alignments,
       COLLECT {
         MATCH (segment)-[:HAS_SENTENCE]->(s) WHERE any(a IN alignments WHERE a[0][0] = s.lang)
         WITH s, s.lang AS lang, s.offset AS offset
         MATCH (s)-[:HAS_WORD]->(one)-[link:ALIGNED|SUPERSEDED]->(other) WHERE link.corrected IS NULL
         RETURN [lang, other.lang, one.id - 1 + offset, other.id - 1 + coalesce(other.offset, 0),
                 link.score, link.sure, link.reasons]
       } AS links,
       COLLECT { MATCH (c:Correction {lw_segment: key}) USING INDEX SEEK c:Correction(lw_segment)
                 RETURN properties(c) } AS corrections,
       COLLECT {
         MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence)<-[:HAS_EVIDENCE]-(concept) WHERE $supports
         RETURN [elementId(occurrence), concept.id, <<occurrences/_occurrence>>]
       } AS supports
