// Every word form of $lang in the store, with its annotation, its determiner's features, whether it stands
// before the noun that it modifies as an adjective, and how often it is seen so.
// May be null: before_noun
MATCH (corpus:Corpus) WHERE corpus.lw_key IS NOT NULL
MATCH (corpus)-[:HAS_SEGMENT]->()-[:HAS_SENTENCE]->(sentence {lang: $lang})-[:HAS_WORD]->(word)
WHERE NOT sentence.borrowed AND word.upos <> 'PUNCT'
WITH word,
     head([(word)-[:DEP {rel: 'det'}]->(determiner) | determiner.feats]) AS determiner,
     head([(noun)-[:DEP {rel: 'amod'}]->(word) | word.id < noun.id]) AS before_noun
RETURN word.lemma AS lemma, word.form AS form, word.upos AS upos, coalesce(word.feats, '_') AS feats,
       coalesce(determiner, '') AS determiner, before_noun, count(*) AS times
