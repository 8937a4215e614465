// Every run, oldest first. No parameters.
MATCH (run:Run) WHERE run.lw_key IS NOT NULL
RETURN properties(run) AS properties, run.counts AS counts ORDER BY run.number
