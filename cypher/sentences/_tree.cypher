// An expression for other queries to include: `sentence` with its tokens and its tree, for `decode_sides`.
[sentence.lang, sentence.part, sentence.length,
 sentence{.sent_id, .parallel_id, .position, .unlemmatised, .file, .line, .unit, .reference, .parser},
 CASE WHEN sentence.tokens > 0 THEN
   [(sentence)-[:HAS_TOKEN]->(token) | [[(token)-[:SPELLS]->(word) | word.id], token.form, coalesce(token.misc, '_')]]
 ELSE [] END,
 COLLECT {
   MATCH (sentence)-[:HAS_WORD]->(word)
   OPTIONAL MATCH (head)-[dependency:DEP]->(word)
   // A projected tree may have a head in another sentence. One before this sentence is counted down from -1.
   WITH word, dependency, head.id + coalesce(head.offset, 0) - coalesce(word.offset, 0) AS head
   WITH word, CASE WHEN head <= 0 THEN head - 1 ELSE coalesce(head, 0) END AS head,
        coalesce(dependency.rel, word.rel, 'root') AS rel
   RETURN [word.id, word.form, word.lemma, word.upos, coalesce(word.xpos, '_'), coalesce(word.feats, '_'), head, rel,
           '_', coalesce(word.misc, '_')] + CASE WHEN word.mended IS NULL THEN [] ELSE [properties(word)] END
 }]
