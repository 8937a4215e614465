// Format 2. The queries in format_2/ convert the data. No parameters.
CREATE CONSTRAINT lexweave_term_entry IF NOT EXISTS FOR (n:TermEntry) REQUIRE n.lw_key IS UNIQUE;
// With lw_key in it, this holds nobody else's nodes.
CREATE INDEX lexweave_segment_order IF NOT EXISTS FOR (n:Segment) ON (n.corpus, n.position, n.lw_key);
