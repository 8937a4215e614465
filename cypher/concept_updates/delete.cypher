// Deletes the concepts whose ids are $rows.
UNWIND $rows AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
DETACH DELETE concept
