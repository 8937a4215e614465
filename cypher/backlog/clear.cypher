// Forgets the segments that were to be revised in $corpus, or for null all the work that was left.
MATCH (backlog:LexweaveBacklog) WHERE $corpus IS NULL OR backlog.corpus = $corpus
DELETE backlog
