// Updates concepts. $rows: their properties.
UNWIND $rows AS properties
MATCH (concept:Concept {lw_key: properties.lw_key})
USING INDEX SEEK concept:Concept(lw_key)
SET concept += properties
