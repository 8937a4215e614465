// Records what people say of entries. $rows: their properties.
UNWIND $rows AS properties
MERGE (entry:TermEntry {lw_key: properties.lw_key})
SET entry = properties
