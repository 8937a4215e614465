// A clause for other queries to include: whether the noun `narrow`, a term of the concept `whole`, is a kind of the noun
// `broad`. It is if `broad` holds its head word, or ends it as in a compound. Spelling alone (profile, file) proves
// nothing, so some language's tree must show the head. `languages` are those in which translations stand likewise.
CALL (whole, narrow, broad) {
  WITH broad AS one
  <<questions/_uses>> AND use.pos = 'NOUN'
  WITH concept, use ORDER BY use.count DESC, concept.id LIMIT 5
  WITH collect([use.term, concept.id, use.count]) AS uses, collect(concept) AS senses
  WITH uses, COLLECT {
    UNWIND senses AS sense
    MATCH (sense)-[term:EXPRESSED_AS]->(e) WHERE term.score >= $likely AND (e.lang <> broad.lang OR e = broad)
    RETURN DISTINCT [e.lang, e.lemma]
  } AS names
  CALL (whole, narrow) {
    MATCH (whole)-[:HAS_EVIDENCE]->(occurrence)-[:COVERS {expression: narrow.lemma}]->({lang: narrow.lang})
    WITH occurrence LIMIT 3
    MATCH (occurrence)-[mention:COVERS]->(word) WHERE mention.expression IS NOT NULL
    RETURN DISTINCT word.lang AS lang, mention.expression AS lemma, mention.term AS term,
           toLower(replace(word.lemma, '#', '')) AS head
  }
  WITH uses, lang, term, head, [name IN names WHERE name[0] = lang AND name[1] <> lemma AND lemma CONTAINS name[1] | name[1]] AS inside, lemma
  WITH uses, lang, term,
       any(name IN inside WHERE name CONTAINS head AND (NOT lemma CONTAINS ' ' OR ' ' + lemma + ' ' CONTAINS ' ' + name + ' ')) AS by_tree,
       any(name IN inside WHERE head ENDS WITH name) AS by_spelling
  WITH uses, lang, min(CASE WHEN by_tree OR by_spelling THEN term END) AS term, max(by_tree) AS by_tree
  WITH uses, collect(CASE WHEN term IS NOT NULL THEN [lang, term] END) AS bearing, max(by_tree) AS is_shown, count(*) AS all
  WHERE is_shown AND narrow.lang IN [each IN bearing | each[0]]
  RETURN uses, [each IN bearing WHERE each[0] <> narrow.lang] AS languages, toFloat(size(bearing)) / all AS score
}
