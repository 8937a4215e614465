// Adds to what the run $id has done. $counts: a number for each of its counters, in their order.
MATCH (run:Run {lw_key: $id})
SET run.counts = [n IN range(0, size($counts) - 1) | coalesce(run.counts[n], 0) + $counts[n]]
