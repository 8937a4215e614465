// Terms in languages that concepts lack, from other concepts with which they share a pivot expression.
// $rows: [{id, lang}], where lang is the language looked up, which is no pivot; $min_score.
UNWIND $rows AS row
MATCH (own:Concept {lw_key: row.id})-[ours:EXPRESSED_AS {best: true}]->(pivot)<-[theirs:EXPRESSED_AS]-(other)
USING INDEX SEEK own:Concept(lw_key)
WHERE pivot.lang <> row.lang AND NOT row.lang IN other.languages AND other.kind = own.kind
  AND ours.score >= $min_score AND theirs.score >= $min_score AND coalesce(other.verdict, '') <> '-'
MATCH (other)-[term:EXPRESSED_AS]->(expression) WHERE NOT expression.lang IN own.languages AND term.score >= $min_score
WITH row.id AS id, expression.lang AS lang, term.term AS term,
     sum(term.count * term.score * CASE WHEN own.pos[0] IN other.pos THEN 1 ELSE 0.1 END) AS weight
ORDER BY weight DESC, term
RETURN id, lang, collect(term) AS terms
