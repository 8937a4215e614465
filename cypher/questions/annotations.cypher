// Each sentence of $target in $corpus, as it was given, with the words of $source in its segment whose MISC may have $key:
// [the word's index, its MISC, its links into the sentence from $min_score on, as [id, score]].
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)-[:HAS_SENTENCE]->(sentence {lang: $target})
WHERE NOT sentence.borrowed
WITH segment, sentence, $target AS lang ORDER BY sentence.position
CALL (segment, sentence, lang) {
  MATCH (segment)-[:HAS_SENTENCE]->({lang: $source})-[:HAS_WORD]->(word) WHERE word.misc CONTAINS $key
  CALL (segment, sentence, word, lang) {
    <<segments/_linked>>
    WITH other, score WHERE score >= $min_score AND (sentence)-[:HAS_WORD]->(other)
    RETURN collect([other.id, score]) AS links
  }
  RETURN collect([word.id - 1 + coalesce(word.offset, 0), word.misc, links]) AS words
}
RETURN sentence.conllu AS conllu, words
