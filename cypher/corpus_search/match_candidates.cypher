// The segments, in order, in which a word could be the root of a match and is linked to such a word in each
// other language, or if they were not aligned through a third.
// $needs: [{lang, forms, lemmas, tags, relations}], where null allows any value;
// $lucene: an escaped query for sentences with the needed lemmas, or null; $corpus, or null for all.
CALL () {
  UNWIND [text IN [$lucene] WHERE text IS NOT NULL] AS text
  CALL db.index.fulltext.queryNodes('lexweave_lemmas', text) YIELD node
  MATCH (segment)-[:HAS_SENTENCE]->(node)
  RETURN segment
  UNION
  MATCH (corpus:Corpus) WHERE $lucene IS NULL AND corpus.lw_key IS NOT NULL AND coalesce($corpus, corpus.name) = corpus.name
  MATCH (corpus)-[:HAS_SEGMENT]->(segment)
  RETURN segment
}
WITH segment WHERE coalesce($corpus, segment.corpus) = segment.corpus AND EXISTS {
  MATCH (segment)-[:HAS_SENTENCE]->({lang: $needs[0].lang})-[:HAS_WORD]->(root)
  WHERE all(need IN $needs WHERE EXISTS {
    UNWIND CASE
      WHEN need.lang = root.lang THEN [root]
      WHEN EXISTS { (segment)-[:HAS_ALIGNMENT]->(a) WHERE root.lang IN a.languages AND need.lang IN a.languages }
        THEN [(root)-[:ALIGNED]-(other {lang: need.lang}) | other]
      ELSE [(root)-[:ALIGNED]-()-[:ALIGNED]-(other {lang: need.lang}) | other]
    END AS word
    WITH word
    WHERE (need.tags IS NULL OR word.upos IN need.tags)
      AND (need.lemmas IS NULL OR word.lemma IN need.lemmas)
      AND (need.forms IS NULL OR word.form IN need.forms)
      // A sentence's root has no edge to show its relation.
      AND (need.relations IS NULL
           OR all(rel IN [(word)<-[edge:DEP]-() | edge.rel] WHERE split(rel, ':')[0] IN need.relations))
    RETURN word
  })
}
RETURN segment.lw_key AS key ORDER BY segment.corpus, segment.position
