// Adds sentences, their words and their DEP edges, making the segments that are new.
// $corpus, $run; $segments: [{key, id, position, sentences: [{properties, words, heads}]}], where a word is
// a list of its columns, and a head is an index into the words, or -1.
MATCH (corpus:Corpus {lw_key: $corpus}), (run:Run {lw_key: $run})
UNWIND $segments AS row
MERGE (segment:Segment {lw_key: row.key})
ON CREATE SET segment.id = row.id, segment.corpus = $corpus, segment.position = row.position,
              segment.languages = [], segment.revision = 0
FOREACH (_ IN CASE segment.revision WHEN 0 THEN [1] ELSE [] END | CREATE (corpus)-[:HAS_SEGMENT]->(segment))
SET segment.languages = segment.languages + row.languages, segment.revision = segment.revision + 1
WITH run, segment, row
UNWIND row.sentences AS given
CREATE (segment)-[:HAS_SENTENCE]->(sentence:Sentence)-[:MADE_BY]->(run)
SET sentence = given.properties
WITH sentence, given.properties.lang AS lang, given.words AS rows, given.heads AS heads
CALL (sentence, lang, rows) {
  UNWIND rows AS w
  CREATE (sentence)-[:HAS_WORD]->(word:Word {id: w[0], form: w[1], lemma: w[2], upos: w[3], feats: w[4], lang: lang})
  RETURN collect(word) AS words
}
UNWIND range(0, size(words) - 1) AS n
WITH words[heads[n]] AS head, words[n] AS dependent, rows[n][5] AS rel WHERE heads[n] >= 0
CREATE (head)-[:DEP {rel: rel}]->(dependent)
