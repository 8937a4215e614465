// The concepts $ids with their terms in $langs that reach $min_score, each with its tag, the sentence where it is surest,
// and the form and features of each use. They come as one row, since the driver spends more on a row than on these.
UNWIND $ids AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
CALL (concept) {
  MATCH (concept)-[own:EXPRESSED_AS]->(e) WHERE own.score >= $min_score OR own.approved
  WITH concept, own, e.lang AS lang, e.lemma AS expression, own.term AS term WHERE lang IN $langs
  CALL (concept, lang, expression, term) {
    <<occurrences/_surest>>
    RETURN collect(sentence)[0] AS sentence, collect([coalesce(mention.form, mention.term), coalesce(head.feats, '_'), 1]) AS uses
  }
  WITH * WHERE uses <> []
  RETURN collect([coalesce(own.place, 0), lang, own.count, term, own.pos, sentence.text, coalesce(sentence.sent_id, ''),
                  coalesce(own.approved, false), uses]) AS terms
}
RETURN collect([id, concept.kind, concept.score, concept.count, coalesce(concept.verdict, ''), terms])
