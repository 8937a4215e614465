// Notes work that a job has left for its end. $properties: those of a `Backlog`.
CREATE (backlog:LexweaveBacklog)
SET backlog = $properties
