// How many concepts there are of each kind, set of languages that $min_score shows, verdict, and side of $min_score.
// May be null: verdict
MATCH (concept:Concept) WHERE concept.lw_key IS NOT NULL AND concept.languages IS NOT NULL
RETURN concept.kind AS kind, <<concepts/_shown>> AS languages, concept.verdict AS verdict,
       concept.score >= $min_score AS likely, count(*) AS concepts
