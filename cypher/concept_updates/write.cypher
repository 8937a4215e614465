// Creates or updates concepts. $rows: [[properties, the keys of the terms that go or change, the terms that come or
// change as [key, lang, lemma, properties], the occurrences that come as [id, properties]]]. $run made the new ones.
UNWIND $rows AS row
MERGE (concept:Concept {lw_key: row[0].id})
ON CREATE SET concept.lw_run = $run
SET concept += row[0]
WITH concept, row
CALL (concept, row) {
  WITH concept WHERE row[1] <> []
  MATCH (concept)-[term:EXPRESSED_AS]->(expression) WHERE expression.lw_key IN row[1]
  DELETE term
}
FOREACH (t IN row[2] |
  MERGE (expression:Expression {lw_key: t[0]})
  ON CREATE SET expression.lang = t[1], expression.lemma = t[2]
  CREATE (concept)-[term:EXPRESSED_AS]->(expression)
  SET term = t[3]
)
WITH concept, row UNWIND row[3] AS o
MATCH (occurrence) WHERE elementId(occurrence) = o[0]
CREATE (concept)-[evidence:HAS_EVIDENCE]->(occurrence)
SET evidence = o[1]
