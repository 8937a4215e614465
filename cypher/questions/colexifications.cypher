// The first $limit colexifications in $lang. The index gives the concepts by their count, so the words come by the count of
// their second sense, and no more are read than it takes.
MATCH (second:Concept)
USING INDEX second:Concept(count, lw_key)
WHERE second.count >= $min_count AND second.lw_key IS NOT NULL
WITH second ORDER BY second.count DESC, second.lw_key DESC
WITH second WHERE $lang IN second.languages AND $other IN second.languages
MATCH (second)-[:EXPRESSED_AS {best: true}]->(word {lang: $lang})
WHERE EXISTS { (word)<-[:EXPRESSED_AS {best: true}]-(first) WHERE first <> second AND first.count >= second.count }
WITH DISTINCT word
<<questions/_colexified>>
RETURN term, pos, meanings, counts, concepts, score, apart, together LIMIT $limit
