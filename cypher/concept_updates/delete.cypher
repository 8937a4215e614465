// Deletes the concepts whose ids are $rows, and the aliases that the store made for them. People's merges stay. Names the
// expressions that they had.
UNWIND $rows AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
WITH id, concept, [(concept)-[:EXPRESSED_AS]->(expression) | expression.lw_key] AS keys
DETACH DELETE concept
WITH id, keys
CALL (id) {
  MATCH (alias:Alias {lw_into: id})
  USING INDEX SEEK alias:Alias(lw_into)
  WHERE alias.who IS NULL
  DELETE alias
}
UNWIND keys AS key
RETURN collect(DISTINCT key) AS keys
