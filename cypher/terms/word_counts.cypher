// How often each lemma, and each other form, stands in the language $lang of the corpus $corpus.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->()-[:HAS_SENTENCE]->({lang: $lang})-[:HAS_WORD]->(word)
WITH toLower(word.lemma) AS lemma, toLower(word.form) AS form, count(*) AS seen
UNWIND CASE form WHEN lemma THEN [lemma] ELSE [lemma, form] END AS text
RETURN text, sum(seen) AS seen
