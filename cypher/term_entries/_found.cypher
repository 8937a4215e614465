// The end of a query that has found each `entry`: it, with its dictionary's name, or '' if it is people's.
WITH DISTINCT entry
WITH entry, head([(dictionary)-[:HAS_ENTRY]->(entry) | dictionary.lw_key]) AS dictionary
WHERE entry.lw_key IS NOT NULL OR dictionary IS NOT NULL
RETURN coalesce(dictionary, '') AS dictionary, properties(entry) AS properties
ORDER BY dictionary, entry.position, entry.lw_key
