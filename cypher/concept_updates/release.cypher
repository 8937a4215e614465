// Takes the occurrences $rows from their concepts.
UNWIND $rows AS id
MATCH (occurrence)<-[evidence:HAS_EVIDENCE]-() WHERE elementId(occurrence) = id
DELETE evidence
