// Records corrections with the memory patterns cut from them. $rows: [{properties, patterns}].
UNWIND $rows AS row
CREATE (correction:Correction)
SET correction = row.properties
WITH correction, row
UNWIND row.patterns AS shown
MERGE (pattern:Pattern {lw_key: shown.properties.lw_key})
SET pattern += shown.properties
CREATE (correction)-[:SHOWS {count: shown.count}]->(pattern)
