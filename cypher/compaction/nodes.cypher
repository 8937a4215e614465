// Every node of the database, whoever made it. Its id is its place in the store's file.
MATCH (node)
RETURN id(node) AS id, labels(node) AS labels, properties(node) AS properties
