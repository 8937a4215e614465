// Format 2. The queries in format_2/ convert the data. No parameters.
CREATE CONSTRAINT lexweave_term_entry IF NOT EXISTS FOR (n:TermEntry) REQUIRE n.lw_key IS UNIQUE;
