// How often each of the segments $keys has been written, and how many parts of each sort it has.
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})
USING INDEX SEEK segment:Segment(lw_key)
RETURN key, segment.revision AS revision,
       COUNT { (segment)-[:HAS_SENTENCE]->() } AS sentences,
       COUNT { (segment)-[:HAS_ALIGNMENT]->() } AS alignments,
       COUNT { (segment)-[:HAS_OCCURRENCE]->() } AS supports
