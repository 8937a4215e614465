// Gives stored sentences all that their CoNLL-U says, with the labels and heads that it is now read with.
// $rows: [{key, lang, part, facts, words, tokens}]; $features: as in sentences/create.
UNWIND $rows AS given
MATCH (segment:Segment {lw_key: given.key})-[:HAS_SENTENCE]->(sentence {lang: given.lang, part: given.part})
USING INDEX SEEK segment:Segment(lw_key)
SET sentence += given.facts
FOREACH (token IN [(sentence)-[:HAS_TOKEN]->(token) | token] | DETACH DELETE token)
WITH given, sentence, COLLECT { MATCH (sentence)-[:HAS_WORD]->(word) RETURN word ORDER BY word.id } AS words
<<sentences/_tokens>>
WITH given, words, nullIf(sentence.offset, 0) AS offset
UNWIND given.words AS w
WITH words[w[0] - 1] AS word, CASE WHEN w[6] > 0 THEN words[w[6] - 1] END AS head, w, offset
SET word.offset = offset, word.upos = w[3], word.xpos = w[4], word.rel = w[8], word.misc = w[9],
    word += $features[w[5]]
WITH word, head, w[7] AS rel
OPTIONAL MATCH (stored)-[edge:DEP]->(word)
WITH word, head, rel, edge WHERE NOT coalesce(stored = head AND edge.rel = rel, edge IS NULL AND head IS NULL)
DELETE edge
WITH word, head, rel WHERE head IS NOT NULL
CREATE (head)-[:DEP {rel: rel}]->(word)
