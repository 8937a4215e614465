// Deletes the seed links that the run $run imported.
MATCH (seed:Seed) WHERE seed.lw_key IS NOT NULL AND seed.run = $run
DELETE seed
