// The segments in which the concepts $ids occur.
UNWIND $ids AS id
MATCH (concept:Concept {lw_key: id})-[:HAS_EVIDENCE]->()<-[:HAS_OCCURRENCE]-(segment)
USING INDEX SEEK concept:Concept(lw_key)
RETURN DISTINCT segment.lw_key AS key ORDER BY key
