// Each language of the segments $keys, as a `Version`. They come as one row, since the driver spends much on each.
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})-[:HAS_SENTENCE]->(s {part: 0})-[:MADE_BY]->(run)
USING INDEX SEEK segment:Segment(lw_key)
RETURN collect([
  segment.id, s.lang, run.id, s.lw_files, s.lw_letters, s.lw_wording, s.borrowed,
  COUNT { (segment)-[:HAS_SENTENCE]->({lang: s.lang}) },
  [segment.position, s.position, coalesce(s.sent_id, ''), coalesce(s.parallel_id, '')],
  [coalesce(s.file, ''), coalesce(s.line, 0), coalesce(s.unit, ''), coalesce(s.reference, ''), coalesce(s.parser, '')]
])
