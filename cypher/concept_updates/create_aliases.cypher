// Makes merged ids resolve, and those that resolved to them. $rows: [[absorbed, survivor]]; $who, or null.
UNWIND $rows AS row
MERGE (alias:Alias {lw_key: row[0]})
SET alias.lw_into = row[1], alias.who = $who
WITH row
MATCH (earlier:Alias {lw_into: row[0]})
USING INDEX SEEK earlier:Alias(lw_into)
SET earlier.lw_into = row[1]
