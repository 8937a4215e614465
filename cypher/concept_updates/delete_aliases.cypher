// Lets the ids $rows name concepts of their own again.
UNWIND $rows AS id
MATCH (alias:Alias {lw_key: id})
USING INDEX SEEK alias:Alias(lw_key)
DELETE alias
