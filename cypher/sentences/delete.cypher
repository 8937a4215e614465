// Deletes one language's sentences from segments, and says how much went. $rows: [{key, lang}].
UNWIND $rows AS row
MATCH (segment:Segment {lw_key: row.key})
USING INDEX SEEK segment:Segment(lw_key)
SET segment.languages = [lang IN segment.languages WHERE lang <> row.lang], segment.revision = segment.revision + 1
WITH segment, row
MATCH (segment)-[:HAS_SENTENCE]->(sentence {lang: row.lang})
WITH sentence, row.lang AS lang, sentence.length AS length, sentence.borrowed AS borrowed
CALL (sentence) {
  MATCH (sentence)-[:HAS_WORD|HAS_TOKEN]->(part)
  DETACH DELETE part
}
DETACH DELETE sentence
WITH lang, length WHERE NOT borrowed
RETURN lang, count(*) AS sentences, sum(length) AS words
