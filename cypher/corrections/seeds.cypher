// The seed links with the keys $keys.
UNWIND $keys AS key
MATCH (seed:Seed {lw_key: key})
USING INDEX SEEK seed:Seed(lw_key)
RETURN properties(seed) AS seed
