// Deletes the dictionary $name with its term pairs and entries.
MATCH (dictionary:Dictionary {lw_key: $name})
FOREACH (part IN [(dictionary)-[:HAS_TERM_PAIR|HAS_ENTRY]->(part) | part] | DETACH DELETE part)
DELETE dictionary
