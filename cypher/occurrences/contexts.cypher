// For the surest occurrence of each term of $rows: its tag, and the text and sent_id of the sentence with its head.
// They come as one row, since the driver spends more on a row than on these few values.
<<occurrences/_surest>>
MATCH (segment)-[:HAS_SENTENCE]->(sentence {lang: row[1]})
WHERE sentence.offset = coalesce(head.offset, 0)
RETURN collect([row[0], row[1], row[3], coalesce(mention.upos, head.upos), sentence.text, coalesce(sentence.sent_id, '')])
