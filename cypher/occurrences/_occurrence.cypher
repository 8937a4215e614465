// An expression for other queries to include: `occurrence` with its words and slots, for `decode_support`.
[occurrence.run, properties(occurrence),
 [(occurrence)-[covers:COVERS]->(word) |
   [word.lang, word.id - 1 + coalesce(word.offset, 0)]
   + CASE WHEN covers.expression IS NULL THEN [] ELSE [properties(covers), word.lemma, word.form, word.upos] END],
 [(occurrence)-[slot:HAS_SLOT]->(word) |
   [slot.order, word.lang, word.id - 1 + coalesce(word.offset, 0), slot.name, slot.relation, slot.marker]]]
