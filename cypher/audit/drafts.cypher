// The translations that the files of $corpus mark as unfinished, in the order of those files.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_DRAFT]->(draft)
RETURN elementId(draft) AS node, properties(draft) AS properties ORDER BY draft.file, draft.line, draft.texts
