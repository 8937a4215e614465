// Takes the pattern $key out of the memory if $forgotten, or else puts it back. A forgotten one keeps its node, so that
// later corrections do not bring it back.
MERGE (pattern:Pattern {lw_key: $key})
SET pattern.forgotten = nullIf($forgotten, false)
WITH pattern WHERE NOT $forgotten AND NOT (pattern)<-[:SHOWS]-()
DELETE pattern
