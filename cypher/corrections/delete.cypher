// Deletes the corrections whose keys are $rows, and the memory patterns that only they showed.
UNWIND $rows AS key
MATCH (correction:Correction {lw_key: key})
USING INDEX SEEK correction:Correction(lw_key)
WITH correction, [(correction)-[:SHOWS]->(pattern) | pattern] AS patterns
DETACH DELETE correction
WITH patterns UNWIND patterns AS pattern
WITH DISTINCT pattern WHERE pattern.forgotten IS NULL AND NOT (pattern)<-[:SHOWS]-()
DELETE pattern
