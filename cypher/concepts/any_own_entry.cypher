// A row if the store has an entry of a dictionary or of people. No parameters.
MATCH (entry:TermEntry) WHERE entry.lw_id IS NOT NULL
RETURN entry.lw_id AS id LIMIT 1
