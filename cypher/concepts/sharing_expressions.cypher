// For each expression of a concept that $run created, the concepts that share it, if there are several: those of
// the run, and others that reach $min_score.
MATCH (created:Concept {lw_run: $run})-[:EXPRESSED_AS {best: true}]->(expression)
USING INDEX SEEK created:Concept(lw_run)
WITH DISTINCT expression
WHERE COUNT { (expression)<-[:EXPRESSED_AS]-() } > 1
RETURN COLLECT {
  MATCH (expression)<-[:EXPRESSED_AS]-(c)
  WHERE (c.score >= $min_score OR c.lw_run = $run) AND coalesce(c.verdict, '') <> '-'
  RETURN [c.id, c.founded, c.lw_run = $run
            AND NOT EXISTS { MATCH (v:Verdict {lw_key: c.id}) USING INDEX SEEK v:Verdict(lw_key) },
          c.count, c.score, c.languages, c.terms, c.scores, c.pos,
          [(c)-[term:EXPRESSED_AS]->(e) | [e.lang, e.lemma, term.best]]]
} AS concepts
