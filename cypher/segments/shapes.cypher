// The segments of $corpus as [position, key], grouped by their languages and by how those are aligned.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)
RETURN segment.languages AS languages,
       COLLECT {
         MATCH (segment)-[:HAS_ALIGNMENT]->(a)
         RETURN a{.languages, .run, .signature, .feedback, .is_planned, .creates_concepts, .propagates_from, .threshold, .adapted_by}
         ORDER BY a.languages
       } AS alignments,
       collect([segment.position, segment.lw_key]) AS segments
