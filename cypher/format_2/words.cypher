// Gives stored sentences their XPOS, single features and multiword tokens, and the labels and heads that their
// CoNLL-U is now read with. $rows: [{key, lang, part, words, tokens}]; $features: as in sentences/create.
UNWIND $rows AS given
MATCH (segment:Segment {lw_key: given.key})-[:HAS_SENTENCE]->(sentence {lang: given.lang, part: given.part})
USING INDEX SEEK segment:Segment(lw_key)
WITH given, sentence, COLLECT { MATCH (sentence)-[:HAS_WORD]->(word) RETURN word ORDER BY word.id } AS words
<<sentences/_tokens>>
WITH given, words, nullIf(sentence.offset, 0) AS offset
UNWIND given.words AS w
WITH words[w[0] - 1] AS word, CASE WHEN w[6] > 0 THEN words[w[6] - 1] END AS head, w, offset
SET word.offset = offset, word.upos = w[3], word.xpos = w[4], word += $features[w[5]]
WITH word, head, w[7] AS rel
OPTIONAL MATCH (stored)-[edge:DEP]->(word)
WITH word, head, rel, edge WHERE NOT coalesce(stored = head AND edge.rel = rel, edge IS NULL AND head IS NULL)
DELETE edge
WITH word, head, rel WHERE head IS NOT NULL
CREATE (head)-[:DEP {rel: rel}]->(word)
