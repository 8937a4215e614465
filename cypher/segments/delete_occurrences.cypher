// Deletes the occurrences whose ids are $rows.
UNWIND $rows AS id
MATCH (occurrence) WHERE elementId(occurrence) = id
DETACH DELETE occurrence
