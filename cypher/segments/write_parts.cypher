// Says which occurrences stand inside others. $rows: [[an occurrence's id, those of all its parts]].
UNWIND $rows AS row
MATCH (whole) WHERE elementId(whole) = row[0]
FOREACH (edge IN [(whole)-[edge:HAS_PART]->() | edge] | DELETE edge)
WITH whole, row UNWIND row[1] AS id
MATCH (part) WHERE elementId(part) = id
CREATE (whole)-[:HAS_PART]->(part)
