// A clause for other queries to include: each `other` word of `lang` that `word` of `segment` is linked to, with a `score`.
// Two languages that were not aligned are joined by their links to a third.
CALL (segment, word, lang) {
  MATCH (word)-[link:ALIGNED]-(other {lang: lang})
  RETURN other, link.score AS score
  UNION ALL
  WITH word WHERE NOT EXISTS { (segment)-[:HAS_ALIGNMENT]->(a) WHERE word.lang IN a.languages AND lang IN a.languages }
  MATCH (word)-[first:ALIGNED]-()-[second:ALIGNED]-(other {lang: lang})
  RETURN other, max(first.score * second.score) AS score
}
