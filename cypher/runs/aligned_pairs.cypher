// The pairs of languages of which each run has made the stored links. No parameters.
MATCH (alignment:Alignment)-[:MADE_BY]->(run:Run) WHERE run.lw_key IS NOT NULL
RETURN run.id AS run, collect(DISTINCT alignment.languages) AS pairs
