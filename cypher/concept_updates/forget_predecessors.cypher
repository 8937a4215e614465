// Notes that the occurrences $rows have passed on the ids of the concepts that they succeeded.
UNWIND $rows AS id
MATCH (occurrence) WHERE elementId(occurrence) = id
REMOVE occurrence.lw_succeeds
