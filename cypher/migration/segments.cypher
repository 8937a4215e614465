// The $limit segments whose keys follow $after, as formats 1 and 2 kept them.
MATCH (segment:Segment) USING INDEX SEEK segment:Segment(lw_key) WHERE segment.lw_key > $after
WITH segment, segment.lw_key AS key ORDER BY key LIMIT $limit
RETURN key, [(segment)-[:HAS_SENTENCE]->(s)-[:MADE_BY]->(run) | [s.lang, s.part, [s.conllu, run.id]]] AS sentences,
       [(segment)-[:HAS_ALIGNMENT]->(a)-[:MADE_BY]->(run) | a{.*, command: run.command}] AS alignments,
       [(segment)-[:HAS_SENTENCE]->(s)-[:HAS_WORD]->(one)-[link:ALIGNED|SUPERSEDED]->(other)<-[:HAS_WORD]-(t) |
         [one.lang, other.lang, type(link), one.id - 1 + s.offset, other.id - 1 + t.offset, properties(link)]] AS links,
       [(segment)-[:HAS_OCCURRENCE]->(o) | [elementId(o), properties(o),
         [(o)-[covers:COVERS]->(word) | [word.lang, word.id - 1 + coalesce(word.offset, 0), covers{.*}, word{.lemma, .form, .upos}]],
         [(o)-[slot:HAS_SLOT]->(word) |
           [slot.order, word.lang, word.id - 1 + coalesce(word.offset, 0), slot.name, slot.relation, slot.marker]]
       ]] AS occurrences
ORDER BY key
