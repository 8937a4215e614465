// An expression for other queries to include: `concept` with its terms, for `decode_summary`. It has a null while its
// terms are being written.
[concept.id, concept.kind, concept.score, concept.count, concept.compositional,
 coalesce(concept.verdict, ''), CASE WHEN COUNT { (concept)-[:EXPRESSED_AS]->() } = concept.lw_terms THEN
   [(concept)-[term:EXPRESSED_AS]->(e) | [e.lang, e.lemma, term.term, properties(term)]] END]
