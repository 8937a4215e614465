// A clause for other queries to include: each likely `use` of the expression `one` by a `concept` that is no frame.
MATCH (one)<-[use:EXPRESSED_AS]-(concept)
WHERE (use.score >= $likely AND concept.score >= $likely OR use.approved)
  AND concept.kind <> 'frame' AND coalesce(concept.verdict, '') <> '-'
