// Word pairs of $source and $target that are both linked to one word of a language in $pivots, in the
// segments $keys. Indices count from 0 over all of a language's sentences in the segment.
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})-[:HAS_SENTENCE]->(middle)
USING INDEX SEEK segment:Segment(lw_key)
WHERE middle.lang IN $pivots
MATCH (middle)-[:HAS_WORD]->(pivot)-[first:ALIGNED]-(source {lang: $source}),
      (pivot)-[second:ALIGNED]-(target {lang: $target}),
      (source)<-[:HAS_WORD]-(left), (target)<-[:HAS_WORD]-(right)
RETURN key, left.offset + source.id - 1 AS source, right.offset + target.id - 1 AS target,
       first.score * second.score AS score, [source.lemma, pivot.lang, pivot.lemma, target.lemma] AS path
ORDER BY key, source, target, score DESC, path
