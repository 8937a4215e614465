// Each id on which people have decided, with what formats 1 and 2 kept of that. No parameters.
CALL () {
  MATCH (verdict:Verdict) WHERE verdict.lw_key IS NOT NULL RETURN verdict.lw_key AS id, verdict{.*} AS said
  UNION ALL
  MATCH (alias:Alias) WHERE alias.lw_key IS NOT NULL AND alias.who IS NOT NULL
  RETURN alias.lw_into AS id, {absorbed: alias.lw_key, who: alias.who} AS said
}
RETURN id, collect(said) AS said, COLLECT {
  MATCH (concept:Concept {lw_key: id})-[term:EXPRESSED_AS]->(expression)
  USING INDEX SEEK concept:Concept(lw_key)
  RETURN [expression.lw_key, term.best]
} AS terms
