// Every occurrence of each of the concepts $ids.
UNWIND $ids AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
RETURN id, COLLECT { MATCH (concept)-[:HAS_EVIDENCE]->(occurrence) RETURN <<occurrences/_occurrence>> } AS occurrences
