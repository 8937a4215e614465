// Adds sentences with their words, multiword tokens and DEP edges, making the segments that are new.
// $corpus; $rows: [{key, id, position, document, languages, sentences: [{properties, run, words, tokens}]}], where a word is a list
// of its columns, with its relation in place of DEPS if it has no head and is no root; $features: the properties that each FEATS stands for.
MATCH (corpus:Corpus {lw_key: $corpus})
UNWIND $rows AS row
MERGE (segment:Segment {lw_key: row.key})
ON CREATE SET segment.id = row.id, segment.corpus = $corpus, segment.document = row.document,
              segment.languages = [], segment.revision = 0
FOREACH (_ IN CASE segment.revision WHEN 0 THEN [1] ELSE [] END | CREATE (corpus)-[:HAS_SEGMENT]->(segment))
SET segment.languages = segment.languages + row.languages, segment.revision = segment.revision + 1,
    segment.position = row.position
WITH segment, row
UNWIND row.sentences AS given
MATCH (run:Run {lw_key: given.run})
CREATE (segment)-[:HAS_SENTENCE]->(sentence:Sentence)-[:MADE_BY]->(run)
SET sentence = given.properties
WITH sentence, given, given.properties.lang AS lang, nullIf(given.properties.offset, 0) AS offset
CALL (sentence, given, lang, offset) {
  UNWIND given.words AS w
  CREATE (sentence)-[:HAS_WORD]->(word:Word {
    id: w[0], lang: lang, offset: offset, form: w[1], lemma: w[2], upos: w[3], xpos: w[4], rel: w[8], misc: w[9]
  })
  SET word += $features[w[5]]
  RETURN collect(word) AS words
}
<<sentences/_tokens>>
WITH words, given.words AS rows
UNWIND rows AS w
WITH words[w[6] - 1] AS head, words[w[0] - 1] AS dependent, w[7] AS rel WHERE w[6] > 0
CREATE (head)-[:DEP {rel: rel}]->(dependent)
