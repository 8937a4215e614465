// Makes merged ids resolve, and those that resolved to them, unless a person has merged them and may take
// that back. $rows: [[absorbed, survivor]]; $who, or null.
UNWIND $rows AS row
MERGE (alias:Alias {lw_key: row[0]})
SET alias.lw_into = CASE WHEN $who IS NULL AND alias.who IS NOT NULL THEN alias.lw_into ELSE row[1] END,
    alias.who = coalesce($who, alias.who)
WITH row, alias WHERE alias.who IS NULL
MATCH (earlier:Alias {lw_into: row[0]})
USING INDEX SEEK earlier:Alias(lw_into)
SET earlier.lw_into = row[1]
