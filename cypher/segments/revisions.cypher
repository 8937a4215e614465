// How often each of the segments $keys has been written, and how many parts of each sort it has. $langs and $pairs
// are those of segments/load.
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})
USING INDEX SEEK segment:Segment(lw_key)
RETURN key, segment.revision AS revision,
       COUNT { (segment)-[:HAS_SENTENCE]->(s) WHERE $langs IS NULL OR s.lang IN $langs } AS sentences,
       COUNT { (segment)-[:HAS_ALIGNMENT]->(a) WHERE $pairs IS NULL OR a.languages IN $pairs } AS alignments,
       COUNT { (segment)-[:HAS_OCCURRENCE]->() } AS supports
