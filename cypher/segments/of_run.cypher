// What of the run $id is still in the store: for each segment, the languages it imported and the pairs it aligned.
MATCH (:Run {lw_key: $id})<-[:MADE_BY]-(product)<-[:HAS_SENTENCE|HAS_ALIGNMENT]-(segment)
RETURN segment.lw_key AS key, collect(DISTINCT product.lang) AS languages, collect(product.languages) AS pairs
ORDER BY key
