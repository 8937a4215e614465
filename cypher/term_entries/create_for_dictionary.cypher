// Adds entries to the dictionary $name. $rows: their properties.
MATCH (dictionary:Dictionary {lw_key: $name})
UNWIND $rows AS properties
CREATE (dictionary)-[:HAS_ENTRY]->(entry:TermEntry)
SET entry = properties
