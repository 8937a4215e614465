// How many nodes and relationships the database has, and the greatest id of a node.
MATCH (node)
RETURN count(node) AS nodes, COUNT { ()-[]->() } AS edges, coalesce(max(id(node)), 0) AS last
