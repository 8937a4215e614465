// Deletes those of the segments $keys that have no sentence left.
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})
USING INDEX SEEK segment:Segment(lw_key)
WHERE segment.languages = []
DETACH DELETE segment
