// Every relationship of the database, with the ids of its ends.
MATCH (start)-[edge]->(end)
RETURN id(start) AS start, id(end) AS end, type(edge) AS type, properties(edge) AS properties
