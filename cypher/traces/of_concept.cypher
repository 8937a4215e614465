// The occurrences of the concept $id, with the links that touch their words. With $expressions, [[lang, expression]],
// only those that have one of them, by its score; else in the order of occurrences/of_concepts. Only $window are
// looked at; $skip, $limit.
MATCH (concept:Concept {lw_key: $id})-[:HAS_EVIDENCE]->(occurrence)
USING INDEX SEEK concept:Concept(lw_key)
WITH occurrence, CASE WHEN $expressions IS NULL THEN [occurrence.sides] ELSE [
  (occurrence)-[mention:COVERS]->(word) WHERE mention.expression IN [each IN $expressions | each[1]]
    AND [word.lang, mention.expression] IN $expressions | coalesce(mention.score, occurrence.score)
] END AS merit
WHERE merit <> []
WITH occurrence, merit LIMIT $window
MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence)
WITH segment, occurrence
ORDER BY merit[0] DESC, occurrence.score DESC, segment.corpus, segment.position, occurrence.start
SKIP $skip LIMIT $limit
RETURN segment.lw_key AS key, segment.corpus AS corpus, segment.id AS segment, segment.position AS position,
       <<occurrences/_occurrence>> AS occurrence,
       [(segment)-[:HAS_SENTENCE]->(s) | [s.lang, s.part, s{.conllu, .file, .line, .unit, .reference, .parser}]] AS sentences,
       [(segment)-[:HAS_ALIGNMENT]->(a) | [a.languages, a{.run, .creates_concepts, .propagates_from}]] AS alignments,
       COLLECT {
         MATCH (occurrence)-[:COVERS]->()-[edge:ALIGNED|SUPERSEDED|JOINED]-()
         WITH DISTINCT edge
         WITH edge, startNode(edge) AS one, endNode(edge) AS other
         RETURN [one.lang, other.lang, type(edge), one.id - 1 + coalesce(one.offset, 0),
                 other.id - 1 + coalesce(other.offset, 0), properties(edge)]
       } AS edges,
       COLLECT { MATCH (c:Correction {lw_segment: segment.lw_key}) USING INDEX SEEK c:Correction(lw_segment)
                 RETURN properties(c) } AS corrections
