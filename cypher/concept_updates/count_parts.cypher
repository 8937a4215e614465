// Counts anew how often the concepts $ids, and those around the occurrences $moved, were seen around each other one.
CALL () {
  UNWIND $ids AS id
  MATCH (whole:Concept {lw_key: id})
  USING INDEX SEEK whole:Concept(lw_key)
  RETURN whole
  UNION
  UNWIND $moved AS id
  MATCH (occurrence)<-[:HAS_PART]-()<-[:HAS_EVIDENCE]-(whole) WHERE elementId(occurrence) = id
  RETURN whole
}
WITH whole, [(whole)-[contains:CONTAINS]->(part) | [part, contains.count, contains]] AS stored, COLLECT {
  MATCH (whole)-[:HAS_EVIDENCE]->()-[:HAS_PART]->()<-[:HAS_EVIDENCE]-(part) WHERE part <> whole
  WITH part, count(*) AS times
  RETURN [part, times]
} AS wanted
FOREACH (contains IN [each IN stored WHERE NOT each[..2] IN wanted | each[2]] | DELETE contains)
WITH whole, wanted, [each IN stored | each[..2]] AS kept
UNWIND [each IN wanted WHERE NOT each IN kept] AS each
WITH whole, each[0] AS part, each[1] AS times
CREATE (whole)-[:CONTAINS {count: times}]->(part)
