// The memory's patterns whose key begins with $prefix, commonest first, each with the first correction to show it.
MATCH (pattern:Pattern) WHERE pattern.lw_key STARTS WITH $prefix AND pattern.forgotten IS NULL
MATCH (pattern)<-[shows:SHOWS]-(correction)
WITH pattern, shows, correction ORDER BY correction.when, correction.origin
WITH pattern, sum(shows.count) AS seen, head(collect(correction.origin)) AS origin
RETURN pattern.id AS id, pattern.languages AS languages, pattern.source_tags AS source_tags,
       pattern.target_tags AS target_tags, pattern.links AS links, seen, origin
ORDER BY seen DESC, id LIMIT $limit
