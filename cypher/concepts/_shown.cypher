// An expression for other queries to include: the languages in which `concept` has a term that reaches $min_score, or
// that a person has approved. range() fails on null, which is what a concept that is being deleted has.
[n IN range(0, coalesce(size(concept.languages), 0) - 1)
 WHERE concept.scores[n] >= $min_score OR concept.languages[n] IN coalesce(concept.lw_approved, []) | concept.languages[n]]
