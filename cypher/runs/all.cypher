// Every run, oldest first. No parameters.
MATCH (run:Run) WHERE run.lw_key IS NOT NULL
RETURN properties(run) AS run ORDER BY run.number
