// The work that jobs have left. No parameters.
MATCH (backlog:LexweaveBacklog)
RETURN properties(backlog) AS properties
