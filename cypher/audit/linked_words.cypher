// The audit. For each segment of $corpus in which $source and $target are aligned: the source words that the map
// $vocabulary has, as [place, form, lemma, tag, head's place, the target words that it is linked to].
// So too the compounds that open or close with a key of the map $parts, whose keys have the lengths $part_sizes.
// Where there are no such parts, a segment is left out unless the map $openings has one of its words.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)
WHERE EXISTS { (segment)-[:HAS_ALIGNMENT]->(alignment) WHERE $source IN alignment.languages AND $target IN alignment.languages }
WITH segment, COLLECT {
  MATCH (segment)-[:HAS_SENTENCE]->({lang: $source})-[:HAS_WORD]->(word)
  WITH word, replace(toLower(word.lemma), '-', '') AS lemma
  WHERE $vocabulary[lemma] OR $vocabulary[replace(toLower(word.form), '-', '')]
     OR any(n IN $part_sizes WHERE n < size(lemma) AND ($parts[left(lemma, n)] OR $parts[right(lemma, n)]))
  WITH word, coalesce(word.offset, 0) - 1 AS shift
  RETURN [word.id + shift, word.form, word.lemma, word.upos, coalesce([(word)<-[:DEP]-(head) | head.id + shift][0], -1),
          [(word)-[:ALIGNED]-(other {lang: $target}) | [other.id + coalesce(other.offset, 0) - 1, other.form, other.lemma, other.upos]]]
} AS words
WHERE size($part_sizes) > 0 AND size(words) > 0
   OR any(word IN words WHERE any(text IN word[1..3] WHERE $openings[replace(toLower(text), '-', '')]))
RETURN segment.position AS position, segment.lw_key AS key, words
