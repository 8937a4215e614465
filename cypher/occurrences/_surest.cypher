// Clauses for other queries to include: each `occurrence` of `concept` that has the `expression` of `lang`, with its
// `mention`, `head` and `sentence`. Those that have it as that `term` come first, and then the surest.
MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)-[mention:COVERS {expression: expression}]->(head {lang: lang})
MATCH (sentence)-[:HAS_WORD]->(head)
WITH occurrence, mention, head, sentence
ORDER BY mention.term = term DESC, coalesce(mention.score, occurrence.score) DESC, sentence.position, occurrence.start
