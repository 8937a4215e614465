// Format 1. Every constraint and index is on a property that begins with lw_, so that other people's nodes
// with the same labels are never constrained, found or changed. No parameters.
CREATE CONSTRAINT lexweave_store IF NOT EXISTS FOR (n:LexweaveStore) REQUIRE n.lw_key IS UNIQUE;
CREATE CONSTRAINT lexweave_lock IF NOT EXISTS FOR (n:LexweaveLock) REQUIRE n.lw_key IS UNIQUE;
CREATE CONSTRAINT lexweave_corpus IF NOT EXISTS FOR (n:Corpus) REQUIRE n.lw_key IS UNIQUE;
CREATE CONSTRAINT lexweave_segment IF NOT EXISTS FOR (n:Segment) REQUIRE n.lw_key IS UNIQUE;
CREATE CONSTRAINT lexweave_expression IF NOT EXISTS FOR (n:Expression) REQUIRE n.lw_key IS UNIQUE;
CREATE CONSTRAINT lexweave_concept IF NOT EXISTS FOR (n:Concept) REQUIRE n.lw_key IS UNIQUE;
CREATE CONSTRAINT lexweave_alias IF NOT EXISTS FOR (n:Alias) REQUIRE n.lw_key IS UNIQUE;
CREATE CONSTRAINT lexweave_run IF NOT EXISTS FOR (n:Run) REQUIRE n.lw_key IS UNIQUE;
CREATE CONSTRAINT lexweave_verdict IF NOT EXISTS FOR (n:Verdict) REQUIRE n.lw_key IS UNIQUE;
CREATE CONSTRAINT lexweave_correction IF NOT EXISTS FOR (n:Correction) REQUIRE n.lw_key IS UNIQUE;
CREATE CONSTRAINT lexweave_dictionary IF NOT EXISTS FOR (n:Dictionary) REQUIRE n.lw_key IS UNIQUE;
CREATE CONSTRAINT lexweave_pattern IF NOT EXISTS FOR (n:Pattern) REQUIRE n.lw_key IS UNIQUE;
CREATE CONSTRAINT lexweave_seed IF NOT EXISTS FOR (n:Seed) REQUIRE n.lw_key IS UNIQUE;
CREATE INDEX lexweave_alias_into IF NOT EXISTS FOR (n:Alias) ON (n.lw_into);
CREATE INDEX lexweave_concept_run IF NOT EXISTS FOR (n:Concept) ON (n.lw_run);
CREATE INDEX lexweave_correction_segment IF NOT EXISTS FOR (n:Correction) ON (n.lw_segment);
CREATE INDEX lexweave_term_pair IF NOT EXISTS FOR (n:TermPair) ON (n.lw_anchor);
CREATE INDEX lexweave_known_by IF NOT EXISTS FOR ()-[k:KNOWN]-() ON (k.lw_taught_by);
CREATE FULLTEXT INDEX lexweave_spellings IF NOT EXISTS FOR (n:Concept) ON EACH [n.lw_spellings]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'keyword'}};
CREATE FULLTEXT INDEX lexweave_lemmas IF NOT EXISTS FOR (n:Sentence) ON EACH [n.lw_lemmas]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'keyword'}};
