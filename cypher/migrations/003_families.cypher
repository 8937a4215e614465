// Format 3. The queries in migration/ convert the data. No parameters.
CREATE INDEX lexweave_occurrence_family IF NOT EXISTS FOR (n:Occurrence) ON (n.lw_family);
