// The decisions, latest first; only those of $who, unless that is null. $skip, $limit.
MATCH (decision:Decision) WHERE decision.lw_number > 0 AND ($who IS NULL OR decision.who = $who)
WITH decision ORDER BY decision.lw_number DESC SKIP $skip LIMIT $limit
RETURN <<decisions/_decision>>
