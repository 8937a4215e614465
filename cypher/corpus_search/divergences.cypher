// How often linked words of $source and $target, in $corpus or in all, have each pair of tags and each pair of
// relations, with the surest link and the last as examples. Only words with one of $tags on either side count.
MATCH (corpus:Corpus) WHERE corpus.lw_key IS NOT NULL AND ($corpus IS NULL OR corpus.name = $corpus)
MATCH (corpus)-[:HAS_SEGMENT]->(segment)-[:HAS_SENTENCE]->({lang: $source})-[:HAS_WORD]->(word)
WITH segment, word, $target AS lang WHERE lang IN segment.languages
<<segments/_linked>>
WITH segment, word AS one, other, score
WHERE score >= $min_score AND (one.upos IN $tags OR other.upos IN $tags)
OPTIONAL MATCH (one)<-[own:DEP]-()
OPTIONAL MATCH (other)<-[its:DEP]-()
UNWIND [
  ['pos', one.upos, other.upos],
  ['relation', split(coalesce(own.rel, 'root'), ':')[0], split(coalesce(its.rel, 'root'), ':')[0]]
] AS change
WITH change, [segment.corpus, segment.id, one.form, other.form] AS example, score
RETURN change[0] AS level, change[1] AS source, change[2] AS target, count(*) AS count,
       [max([score] + example)[1..], max(example)] AS examples
