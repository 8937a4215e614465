// Creates concepts. $rows: their properties.
UNWIND $rows AS properties
CREATE (concept:Concept)
SET concept = properties
