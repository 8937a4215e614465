// Every imported dictionary, by name. No parameters.
MATCH (d:Dictionary) WHERE d.lw_key IS NOT NULL
RETURN d.name AS name, d.file AS file, d.languages AS languages, d.entries AS entries, d.pairs AS pairs,
       d.checksum AS checksum, d.imported AS imported
ORDER BY name
