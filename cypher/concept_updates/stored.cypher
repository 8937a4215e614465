// The concepts $ids, and those that the families $families have made, with what their regrouping needs.
CALL () {
  UNWIND $ids AS id
  MATCH (concept:Concept {lw_key: id})
  USING INDEX SEEK concept:Concept(lw_key)
  RETURN concept
  UNION
  UNWIND $families AS family
  MATCH (expression:Expression {lw_key: family[1]})<-[:EXPRESSED_AS]-(concept)
  USING INDEX SEEK expression:Expression(lw_key)
  WHERE family[0] IN concept.lw_families OR family[0] <> family[1]
  RETURN concept
}
RETURN collect([<<concepts/_concept>>, concept.lw_families, concept.lw_name, concept.lw_vouched IS NOT NULL,
                coalesce(concept.lw_run, '')])
