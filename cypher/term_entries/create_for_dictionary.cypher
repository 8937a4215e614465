// Adds entries to the dictionary $node. $rows: their properties.
MATCH (dictionary) WHERE elementId(dictionary) = $node
UNWIND $rows AS properties
CREATE (dictionary)-[:HAS_ENTRY]->(entry:TermEntry)
SET entry = properties
