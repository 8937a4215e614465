// Lets the id $id name a concept of its own again.
MATCH (alias:Alias {lw_key: $id})
USING INDEX SEEK alias:Alias(lw_key)
DELETE alias
