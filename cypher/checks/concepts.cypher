// Every concept with all that it must agree with: its occurrences, terms and verdict. No parameters.
// May be null: verdict, preferred, given
MATCH (concept:Concept) WHERE concept.lw_key IS NOT NULL
RETURN concept.id AS id, concept.tally AS tally, concept.count AS count, concept.verdict AS verdict,
       concept.preferred AS preferred,
       COLLECT {
         MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)<-[:HAS_OCCURRENCE]-() RETURN <<occurrences/_occurrence>>
       } AS occurrences,
       [(concept)-[:EXPRESSED_AS]->(e) | e.lw_key] AS expressions,
       head(COLLECT { MATCH (v:Verdict {lw_key: concept.id}) USING INDEX SEEK v:Verdict(lw_key) RETURN v.verdict }) AS given
