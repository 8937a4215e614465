// Partners in the language $target that the expressions $keys reach through a third language, each with the
// number of links to be expected and its strongest path. The links of the runs $ignored do not count, and a
// step counts only if it carries $least_share of its start's links, which keeps frequent lemmas from fanning out.
UNWIND $keys AS key
MATCH (source:Expression {lw_key: key})-[known:KNOWN]-(pivot)
USING INDEX SEEK source:Expression(lw_key)
WHERE pivot.lang IN $pivots AND known.origin <> 'rejected' AND NOT coalesce(known.run, known.lw_taught_by) IN $ignored
WITH source, pivot, sum(known.weight) AS weight
WITH source, pivot.lang AS lang, sum(weight) AS total, collect([pivot, weight]) AS steps
UNWIND [step IN steps WHERE step[1] >= $least_share * total] AS step
WITH step[0] AS pivot, collect([source.lemma, step[1], total]) AS arrivals
MATCH (pivot)-[known:KNOWN]-(target {lang: $target})
WHERE known.origin <> 'rejected' AND NOT coalesce(known.run, known.lw_taught_by) IN $ignored
WITH pivot, arrivals, target, sum(known.weight) AS weight
WITH pivot, arrivals, sum(weight) AS total, collect([target.lemma, weight]) AS steps
UNWIND [step IN steps WHERE step[1] >= $least_share * total] AS step
UNWIND arrivals AS arrival
WITH arrival[0] AS source, step[0] AS target, pivot,
     arrival[1] * step[1] / CASE WHEN total > arrival[2] THEN total ELSE arrival[2] END AS weight
ORDER BY weight DESC, pivot.lw_key
RETURN source, target, sum(weight) AS weight, head(collect([pivot.lang, pivot.lemma])) AS pivot
