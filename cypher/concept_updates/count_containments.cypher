// Changes how often a phrase or frame was seen around another concept. $rows: [[whole, part, difference]].
UNWIND $rows AS row
MATCH (whole:Concept {lw_key: row[0]}), (part:Concept {lw_key: row[1]})
USING INDEX SEEK whole:Concept(lw_key) USING INDEX SEEK part:Concept(lw_key)
MERGE (whole)-[contains:CONTAINS]->(part)
SET contains.count = coalesce(contains.count, 0) + row[2]
WITH contains WHERE contains.count <= 0
DELETE contains
