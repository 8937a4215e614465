// Columns for other queries to include: `decision` with its statements, and whether it has been taken back.
properties(decision) AS decision, [(decision)-[:STATES]->(statement) | properties(statement)] AS statements,
COLLECT {
  MATCH path = (decision)<-[:UNDOES*]-(last) RETURN length(path) % 2 ORDER BY last.lw_number DESC LIMIT 1
} = [1] AS is_undone
