// The entries, of people and of dictionaries, whose ids are $rows.
UNWIND $rows AS id
MATCH (entry:TermEntry {lw_id: id})
USING INDEX SEEK entry:TermEntry(lw_id)
<<term_entries/_found>>
