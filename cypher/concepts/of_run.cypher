// The concepts that have evidence from the run $id, those that it created first. $limit.
MATCH (:Run {lw_key: $id})<-[:MADE_BY]-(alignment:Alignment)<-[:HAS_ALIGNMENT]-(segment)
MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence)<-[:HAS_EVIDENCE]-(concept)
WHERE all(lang IN alignment.languages WHERE EXISTS { (occurrence)-[:COVERS]->({lang: lang}) })
WITH DISTINCT concept, concept.lw_run = $id AS created
ORDER BY created DESC, concept.count DESC, concept.id LIMIT $limit
RETURN created, <<concepts/_concept>> AS concept
