// The number of the latest decision, if there is one. No parameters.
MATCH (decision:Decision) WHERE decision.lw_number > 0
RETURN decision.lw_number AS number ORDER BY number DESC LIMIT 1
