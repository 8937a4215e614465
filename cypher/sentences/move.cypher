// Gives sentences new places in their file. $rows: [{key, lang, position}], the position of the first part.
UNWIND $rows AS row
MATCH (segment:Segment {lw_key: row.key})-[:HAS_SENTENCE]->(sentence {lang: row.lang})
USING INDEX SEEK segment:Segment(lw_key)
SET sentence.position = row.position + sentence.part
