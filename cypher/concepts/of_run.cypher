// The concepts that have evidence from the run $id, those that it created first. $limit.
// May be null: verdict, preferred
MATCH (:Run {lw_key: $id})<-[:MADE_BY]-(:Alignment)<-[:HAS_ALIGNMENT]-(segment)
WITH DISTINCT segment
MATCH (segment)-[:HAS_OCCURRENCE]->({run: $id})<-[:HAS_EVIDENCE]-(concept)
WITH DISTINCT concept, concept.lw_run = $id AS created
ORDER BY created DESC, concept.count DESC, concept.id LIMIT $limit
RETURN created, concept.id AS id, concept.tally AS tally, concept.verdict AS verdict,
       concept.preferred AS preferred
