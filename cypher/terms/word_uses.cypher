// How the words of $lang are used in those segments of $corpora whose key, a digest, sorts before $bound. For each lemma
// and each other form, with its tag: how often it stands there, has a dependent by one of $completing, and is coordinated.
// They come as one row, since the driver spends more on a row than on these few values.
UNWIND $corpora AS name
MATCH (corpus:Corpus {lw_key: name})-[:HAS_SEGMENT]->(segment) WHERE segment.lw_key < $bound
MATCH (segment)-[:HAS_SENTENCE]->({lang: $lang})-[:HAS_WORD]->(word)
WHERE word.upos <> 'PUNCT' AND NOT coalesce(word.misc, '') CONTAINS $code
WITH toLower(word.lemma) AS lemma, toLower(word.form) AS form, word.upos AS tag, count(*) AS seen,
     sum(toInteger(word.upos IN $nouns AND EXISTS {
       (word)-[dep:DEP]->() WHERE split(dep.rel, ':')[0] IN $completing
     })) AS completed,
     sum(toInteger(EXISTS { (word)-[:DEP {rel: 'conj'}]-() })) AS coordinated
RETURN collect([lemma, form, tag, seen, completed, coordinated]) AS uses
