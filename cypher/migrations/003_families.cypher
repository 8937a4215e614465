// Format 3. The queries in migration/ convert the data. No parameters.
CREATE INDEX lexweave_occurrence_family IF NOT EXISTS FOR (n:Occurrence) ON (n.lw_family);
CREATE INDEX lexweave_sentence_letters IF NOT EXISTS FOR (n:Sentence) ON (n.lw_letters);
CREATE CONSTRAINT lexweave_decision IF NOT EXISTS FOR (n:Decision) REQUIRE n.lw_key IS UNIQUE;
CREATE INDEX lexweave_decision_number IF NOT EXISTS FOR (n:Decision) ON (n.lw_number);
CREATE INDEX lexweave_statement_subject IF NOT EXISTS FOR (n:Statement) ON (n.lw_subject);
CREATE INDEX lexweave_entry_id IF NOT EXISTS FOR (n:TermEntry) ON (n.lw_id);
CREATE FULLTEXT INDEX lexweave_entry_spellings IF NOT EXISTS FOR (n:TermEntry) ON EACH [n.lw_spellings]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'keyword'}};
CREATE INDEX lexweave_concept_count IF NOT EXISTS FOR (n:Concept) ON (n.count, n.lw_key);
CREATE TEXT INDEX lexweave_expression_pieces IF NOT EXISTS FOR (n:Expression) ON (n.lw_key);
