// The sentences of the segments $keys in $source and $target, and the links between them as pairs of places.
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})
USING INDEX SEEK segment:Segment(lw_key)
RETURN key, segment.id AS id,
       [(segment)-[:HAS_SENTENCE]->(s) WHERE s.lang IN [$source, $target] | [s.lang, s.part, s.conllu]] AS sentences,
       [(segment)-[:HAS_SENTENCE]->({lang: $source})-[:HAS_WORD]->(word)-[:ALIGNED]-(other {lang: $target})
        | [word.id + coalesce(word.offset, 0) - 1, other.id + coalesce(other.offset, 0) - 1]] AS links
