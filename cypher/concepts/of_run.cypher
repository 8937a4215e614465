// Today's concepts that the run $id made, and those that have evidence from it.
CALL () {
  MATCH (concept:Concept {lw_run: $id})
  USING INDEX SEEK concept:Concept(lw_run)
  RETURN concept
  UNION
  MATCH (:Run {lw_key: $id})<-[:MADE_BY]-(alignment:Alignment)<-[:HAS_ALIGNMENT]-(segment)
  MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence)<-[:HAS_EVIDENCE]-(concept)
  WHERE all(lang IN alignment.languages WHERE EXISTS { (occurrence)-[:COVERS]->({lang: lang}) })
  RETURN concept
}
RETURN <<concepts/_concept>> AS concept, coalesce(concept.lw_run = $id, false) AS made
