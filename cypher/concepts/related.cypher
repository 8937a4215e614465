// The concepts next to the concept $id, at most $limit of each sort: other senses of its expressions, the
// parts inside it, and the wholes that it is in.
MATCH (own:Concept {lw_key: $id})
USING INDEX SEEK own:Concept(lw_key)
CALL (own) {
  MATCH (own)-[:EXPRESSED_AS]->()<-[:EXPRESSED_AS]-(concept) WHERE concept <> own
  WITH DISTINCT concept ORDER BY concept.score * concept.count DESC, concept.id LIMIT $limit
  RETURN 'senses' AS relation, concept
  UNION ALL
  MATCH (own)-[contains:CONTAINS]->(concept)
  WITH concept ORDER BY contains.count DESC, concept.id LIMIT $limit
  RETURN 'parts' AS relation, concept
  UNION ALL
  MATCH (own)<-[:CONTAINS]-(concept)
  WITH concept ORDER BY concept.score * concept.count DESC, concept.id LIMIT $limit
  RETURN 'wholes' AS relation, concept
}
RETURN relation, <<concepts/_concept>> AS concept
