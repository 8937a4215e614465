// Forgets what people said of the entries whose ids are $rows.
UNWIND $rows AS id
MATCH (entry:TermEntry {lw_key: id})
USING INDEX SEEK entry:TermEntry(lw_key)
DELETE entry
