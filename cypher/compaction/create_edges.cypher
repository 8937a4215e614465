// $rows are those of edges.cypher, with the new ids.
UNWIND $rows AS row
MATCH (start) WHERE id(start) = row[0]
MATCH (end) WHERE id(end) = row[1]
CREATE (start)-[edge:$(row[2])]->(end)
SET edge = row[3]
