// The concepts $ids with their terms in $langs that reach $min_score, each with its tag and the sentence where it is
// surest. They come as one row, since the driver spends more on a row than on these few values.
UNWIND $ids AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
RETURN collect([id, concept.kind, concept.score, concept.count, coalesce(concept.verdict, ''), COLLECT {
  MATCH (concept)-[own:EXPRESSED_AS]->(e) WHERE own.score >= $min_score OR own.approved
  WITH concept, own, e.lang AS lang, e.lemma AS expression, own.term AS term WHERE lang IN $langs
  <<occurrences/_surest>>
  RETURN [coalesce(own.place, 0), lang, own.count, term, own.pos, sentence.text, coalesce(sentence.sent_id, ''),
          coalesce(own.approved, false)]
}])
