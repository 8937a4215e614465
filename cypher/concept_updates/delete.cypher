// Deletes the concepts $ids, and the aliases that the store made for them. People's merges stay.
UNWIND $ids AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
DETACH DELETE concept
WITH id
MATCH (alias:Alias {lw_into: id})
USING INDEX SEEK alias:Alias(lw_into)
WHERE alias.who IS NULL
DELETE alias
