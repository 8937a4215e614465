// Those of the ids $rows that name a concept, or that people's decisions have reserved.
UNWIND $rows AS id
WITH id WHERE EXISTS { MATCH (concept:Concept {lw_key: id}) USING INDEX SEEK concept:Concept(lw_key) }
   OR EXISTS { MATCH (verdict:Verdict {lw_key: id}) USING INDEX SEEK verdict:Verdict(lw_key) }
   OR EXISTS { MATCH (alias:Alias {lw_key: id}) USING INDEX SEEK alias:Alias(lw_key) WHERE alias.who IS NOT NULL }
RETURN id
