// The entries that people have judged, marked, added or described. No parameters.
MATCH (entry:TermEntry) WHERE entry.lw_key IS NOT NULL
RETURN properties(entry) AS properties ORDER BY entry.lw_key
