// Every imported dictionary, by name; or with $hidden, those that are being written or deleted.
MATCH (d:Dictionary) WHERE CASE WHEN $hidden THEN d.lw_hidden ELSE d.lw_key END IS NOT NULL
RETURN d.name AS name, d.file AS file, d.languages AS languages, d.entries AS entries, d.pairs AS pairs,
       d.checksum AS checksum, d.imported AS imported
ORDER BY name
