// Takes the pattern $id out of the memory. Its node stays, so that later corrections do not bring it back.
MATCH (pattern:Pattern) WHERE pattern.lw_key ENDS WITH ':' + $id AND pattern.forgotten IS NULL
SET pattern.forgotten = true
RETURN pattern.id AS id
