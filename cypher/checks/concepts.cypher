// Every concept with all that it must agree with: its occurrences, terms and verdict. No parameters.
// May be null: verdict, preferred, given
MATCH (concept:Concept) WHERE concept.lw_key IS NOT NULL
RETURN concept.id AS id, concept.tally AS tally, concept.count AS count, concept.verdict AS verdict,
       concept.preferred AS preferred,
       [(concept)-[:HAS_EVIDENCE]->(o)<-[:HAS_OCCURRENCE]-() | [o.mentions, o.reasons, o.run, concept.id]] AS supports,
       [(concept)-[:EXPRESSED_AS]->(e) | e.lw_key] AS expressions,
       head(COLLECT { MATCH (v:Verdict {lw_key: concept.id}) USING INDEX SEEK v:Verdict(lw_key) RETURN v.verdict }) AS given
