// What the segments $keys have as nodes and edges, to compare with what their sentences and alignments say.
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})
USING INDEX SEEK segment:Segment(lw_key)
RETURN key, segment.languages AS languages,
       [(segment)-[:HAS_SENTENCE]->(s) | [s.lang, s.part, s.conllu]] AS sentences,
       COUNT { (segment)-[:HAS_SENTENCE]->()-[:HAS_WORD]->()-[:ALIGNED]->() } AS links,
       COUNT { (segment)-[:HAS_OCCURRENCE]->() } AS occurrences,
       reduce(n = 0, size IN [(segment)-[:HAS_ALIGNMENT]->(a) | a.size] | n + size) AS links_written,
       COUNT { (segment)-[:HAS_OCCURRENCE]->()-[:COVERS|HAS_SLOT]->() } AS covered,
       reduce(n = 0, size IN [(segment)-[:HAS_OCCURRENCE]->(o) | o.size] | n + size) AS covered_written,
       [(segment)-[:HAS_SENTENCE]->(s {borrowed: false}) | s.lang] AS owned,
       COUNT { (segment)-[:HAS_SENTENCE|HAS_ALIGNMENT]->(made) WHERE NOT (made)-[:MADE_BY]->() } AS without_run
