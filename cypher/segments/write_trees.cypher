// Mends words. $rows: [{key, langs, words: [[word, properties]], heads: [[word, head or null, relation]],
// lemmas: [[lang, part, the sentence's lemmas]]}].
<<segments/_words>>
FOREACH (w IN row.words | FOREACH (word IN [words[w[0]]] | SET word += w[1]))
WITH segment, row, words
CALL (row, words) {
  UNWIND row.heads AS h
  WITH words[h[0]] AS word, words[h[1]] AS head, h[2] AS rel
  FOREACH (old IN [(word)<-[old:DEP]-() | old] | DELETE old)
  WITH word, head, rel WHERE head IS NOT NULL
  CREATE (head)-[:DEP {rel: rel}]->(word)
}
UNWIND row.lemmas AS l
MATCH (segment)-[:HAS_SENTENCE]->(sentence {lang: l[0], part: l[1]})
SET sentence.lw_lemmas = l[2]
