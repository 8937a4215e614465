// Every run, oldest first. No parameters.
// May be null: finished
MATCH (run:Run) WHERE run.lw_key IS NOT NULL
RETURN run.id AS id, run.number AS number, run.command AS command, run.corpus AS corpus, run.settings AS settings,
       run.inputs AS inputs, run.versions AS versions, run.started AS started, run.finished AS finished,
       run.status AS status, run.counts AS counts, run.replaces AS replaces, run.first_position AS first_position
ORDER BY number
