// For each of $rows [{lucene, lemmas}], in order: whether those lemmas have a link into $target in a sentence
// that holds them all; null if no sentence beside a $target one does.
// May be null: linked
UNWIND $rows AS row
CALL (row) {
  CALL db.index.fulltext.queryNodes('lexweave_lemmas', row.lucene, {limit: 50}) YIELD node AS sentence
  MATCH (segment)-[:HAS_SENTENCE]->(sentence) WHERE $target IN segment.languages
  RETURN max(EXISTS {
    (sentence)-[:HAS_WORD]->(word)-[:ALIGNED]-({lang: $target}) WHERE toLower(word.lemma) IN row.lemmas
  }) AS linked
}
RETURN linked
