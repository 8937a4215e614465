// Gives sentences a new place and run. $rows: [[the segment's key, position and document, lang, run, each part's
// properties, each part's comments before $text, if those change]].
UNWIND $rows AS row
MATCH (segment:Segment {lw_key: row[0]})-[:HAS_SENTENCE]->(sentence {lang: row[3]})
USING INDEX SEEK segment:Segment(lw_key)
WITH row, segment, sentence, row[6][sentence.part] AS comments
SET sentence += row[5][sentence.part]
FOREACH (_ IN CASE WHEN segment.position <> row[1] THEN [1] ELSE [] END | SET segment.position = row[1])
FOREACH (_ IN CASE WHEN segment.document <> row[2] AND segment.languages[0] = row[3] THEN [1] ELSE [] END | SET segment.document = row[2])
FOREACH (old IN CASE WHEN comments IS NOT NULL AND sentence.conllu CONTAINS $text THEN [sentence.conllu] ELSE [] END |
  SET sentence.conllu = comments + substring(old, size(split(old, $text)[0]))
)
WITH row, sentence
MATCH (sentence)-[made:MADE_BY]->(old) WHERE old.id <> row[4]
MATCH (run:Run {lw_key: row[4]})
DELETE made
CREATE (sentence)-[:MADE_BY]->(run)
