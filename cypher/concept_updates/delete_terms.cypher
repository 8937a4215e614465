// Parts the concepts whose ids are $rows from their expressions, and names those.
UNWIND $rows AS id
MATCH (concept:Concept {lw_key: id})-[term:EXPRESSED_AS]->(expression)
USING INDEX SEEK concept:Concept(lw_key)
DELETE term
RETURN collect(DISTINCT expression.lw_key) AS keys
