// The decisions $ids, oldest first.
UNWIND $ids AS id
MATCH (decision:Decision {lw_key: id})
USING INDEX SEEK decision:Decision(lw_key)
WITH DISTINCT decision ORDER BY decision.lw_number
RETURN <<decisions/_decision>>
