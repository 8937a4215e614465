// Creates or updates the corpus $name. $properties: its pairing scheme, languages and totals.
MERGE (corpus:Corpus {lw_key: $name})
SET corpus.name = $name, corpus += $properties
