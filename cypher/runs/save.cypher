// Creates or updates the run $id with $properties.
MERGE (run:Run {lw_key: $id})
SET run += $properties
