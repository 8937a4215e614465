// The entries of the dictionary $name in order; or, for null, those of all dictionaries that say more than
// their terms: a status, a definition or a note.
MATCH (dictionary:Dictionary) WHERE dictionary.lw_key IS NOT NULL AND dictionary.name = coalesce($name, dictionary.name)
MATCH (dictionary)-[:HAS_ENTRY]->(entry) WHERE $name IS NOT NULL OR entry.annotated
RETURN properties(entry) AS properties ORDER BY dictionary.name, entry.position
