// An expression for other queries to include: `occurrence` with its concept, words and slots, for `decode_support`.
[elementId(occurrence), occurrence.run, properties(occurrence),
 [(owner)-[evidence:HAS_EVIDENCE]->(occurrence) | evidence{.*, concept: owner.id, vouched: owner.lw_vouched}],
 [(occurrence)-[covers:COVERS]->(word) |
   [word.lang, word.id - 1 + coalesce(word.offset, 0)]
   + CASE WHEN covers.expression IS NULL THEN [] ELSE [properties(covers)] END],
 [(occurrence)-[slot:HAS_SLOT]->(word) |
   [slot.order, word.lang, word.id - 1 + coalesce(word.offset, 0), slot.name, slot.relation, slot.marker]]]
