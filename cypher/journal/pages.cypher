// The pages on $topic in the journals of the runs $runs, as they were written.
UNWIND $runs AS id
MATCH (run:Run {lw_key: id})-[:NOTED]->(page {topic: $topic})
USING INDEX SEEK run:Run(lw_key)
WITH id, run, page ORDER BY run.number, page.number
RETURN id AS run, elementId(page) AS page, page.rows AS rows
