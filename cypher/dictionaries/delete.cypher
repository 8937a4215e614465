// Deletes the dictionary $name with its term pairs.
MATCH (dictionary:Dictionary {lw_key: $name})
FOREACH (pair IN [(dictionary)-[:HAS_TERM_PAIR]->(pair) | pair] | DETACH DELETE pair)
DELETE dictionary
