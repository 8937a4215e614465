// $rows are those of nodes.cypher. Gives each node's old id with its new one.
UNWIND $rows AS row
CREATE (node:$(row[1]))
SET node = row[2]
RETURN collect(row[0]) AS old, collect(id(node)) AS new
