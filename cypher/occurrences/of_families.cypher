// The occurrences of the families $rows, without their places in the text. Those that read alike come as one, in the form
// of `_occurrence`, with each one's id and score. All come as one row, since the driver spends much on each.
UNWIND $rows AS family
MATCH (occurrence:Occurrence {lw_family: family})
USING INDEX SEEK occurrence:Occurrence(lw_family)
WITH occurrence{.sides, .compositional, .seeks, .lw_succeeds} AS shared,
     [(owner)-[evidence:HAS_EVIDENCE]->(occurrence) | evidence{.*, concept: owner.id}] AS owners,
     [(occurrence)-[covers:COVERS WHERE covers.expression IS NOT NULL]->(word) | [word.lang, 0, properties(covers)]] AS heads,
     [(occurrence)-[slot:HAS_SLOT]->(word) | [slot.order, word.lang, 0, slot.name, slot.relation, slot.marker]] AS slots,
     collect([elementId(occurrence), occurrence.score]) AS alike
RETURN collect([shared, owners, heads, slots, alike])
