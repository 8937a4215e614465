// Moves the occurrences of merged concepts to those that absorb them. $rows: [[absorbed, survivor]].
// Returns the CONTAINS edges of the absorbed concepts, which go with them.
UNWIND $rows AS row
MATCH (absorbed:Concept {lw_key: row[0]}), (survivor:Concept {lw_key: row[1]})
USING INDEX SEEK absorbed:Concept(lw_key) USING INDEX SEEK survivor:Concept(lw_key)
CALL (absorbed, survivor) {
  MATCH (absorbed)-[evidence:HAS_EVIDENCE]->(occurrence)<-[:HAS_OCCURRENCE]-(segment)
  CREATE (survivor)-[:HAS_EVIDENCE]->(occurrence)
  SET segment.revision = segment.revision + 1
  DELETE evidence
}
MATCH (absorbed)-[contains:CONTAINS]-()
WITH DISTINCT contains
RETURN startNode(contains).id AS whole, endNode(contains).id AS part, contains.count AS count
