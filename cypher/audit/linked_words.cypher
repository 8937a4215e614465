// The audit. For each segment of $corpus in which $source and $target are aligned: the source words that the map
// $vocabulary has, as [place, form, lemma, tag, head's place, the target words that it is linked to].
// A segment is left out unless the map $openings has one of them.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)
WHERE EXISTS { (segment)-[:HAS_ALIGNMENT]->(alignment) WHERE $source IN alignment.languages AND $target IN alignment.languages }
WITH segment, COLLECT {
  MATCH (segment)-[:HAS_SENTENCE]->({lang: $source})-[:HAS_WORD]->(word)
  WHERE $vocabulary[replace(toLower(word.lemma), '-', '')] OR $vocabulary[replace(toLower(word.form), '-', '')]
  WITH word, coalesce(word.offset, 0) - 1 AS shift
  RETURN [word.id + shift, word.form, word.lemma, word.upos, coalesce([(word)<-[:DEP]-(head) | head.id + shift][0], -1),
          [(word)-[:ALIGNED]-(other {lang: $target}) | [other.id + coalesce(other.offset, 0) - 1, other.form, other.lemma, other.upos]]]
} AS words
WHERE any(word IN words WHERE any(text IN word[1..3] WHERE $openings[replace(toLower(text), '-', '')]))
RETURN segment.lw_key AS key, words ORDER BY segment.position
