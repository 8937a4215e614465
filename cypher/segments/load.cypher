// The segments $keys with their trees in $langs, the alignments of $pairs with their edges, and the corrections to
// them; and, if $supports, their occurrences. Null stands for all languages, or all pairs.
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})
USING INDEX SEEK segment:Segment(lw_key)
WITH key, segment, segment.revision AS revision,
     [(segment)-[:HAS_ALIGNMENT]->(a) WHERE $pairs IS NULL OR a.languages IN $pairs
      | [a.languages, a.edges, properties(a)]] AS alignments,
     [(segment)-[:HAS_SENTENCE]->(s) WHERE $langs IS NULL OR s.lang IN $langs | s] AS sentences
RETURN key, segment.corpus AS corpus, segment.id AS id, segment.position AS position, revision, alignments,
       COLLECT { UNWIND sentences AS sentence RETURN <<sentences/_tree>> } AS sentences,
       COLLECT {
         UNWIND sentences AS sentence
         WITH sentence, sentence.lang AS lang, sentence.offset - 1 AS shift
         WITH sentence, lang, shift, [a IN alignments WHERE a[0][0] = lang | a[0][1]] AS targets WHERE targets <> []
         MATCH (sentence)-[:HAS_WORD]->(one)-[edge:ALIGNED|SUPERSEDED|CANDIDATE|JOINED|LISTED]->(other)
         WITH lang, shift, one, edge, other, other.lang AS target, targets WHERE target IN targets
         RETURN [lang, target, type(edge), one.id + shift, other.id - 1 + coalesce(other.offset, 0), properties(edge)]
       } AS edges,
       COLLECT { MATCH (c:Correction {lw_segment: key}) USING INDEX SEEK c:Correction(lw_segment)
                 RETURN properties(c) } AS corrections,
       COLLECT {
         MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence) WHERE $supports RETURN <<occurrences/_occurrence>>
       } AS supports
