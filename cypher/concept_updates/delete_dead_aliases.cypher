// Deletes the aliases that lead to those of the ids $rows that name no concept. People's merges stay.
UNWIND $rows AS id
MATCH (alias:Alias {lw_into: id})
USING INDEX SEEK alias:Alias(lw_into)
WHERE alias.who IS NULL AND NOT EXISTS { MATCH (concept:Concept {lw_key: id}) USING INDEX SEEK concept:Concept(lw_key) }
DELETE alias
