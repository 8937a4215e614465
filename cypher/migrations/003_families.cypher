// Format 3. The queries in migration/ convert the data. No parameters.
CREATE INDEX lexweave_occurrence_family IF NOT EXISTS FOR (n:Occurrence) ON (n.lw_family);
CREATE INDEX lexweave_sentence_letters IF NOT EXISTS FOR (n:Sentence) ON (n.lw_letters);
