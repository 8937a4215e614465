// The segments that have sentences or links of the runs $ids, and whether they have such links.
UNWIND $ids AS id
MATCH (run:Run {lw_key: id})<-[:MADE_BY]-(product)<-[:HAS_SENTENCE|HAS_ALIGNMENT]-(segment)
USING INDEX SEEK run:Run(lw_key)
RETURN segment.lw_key AS key, count(product.languages) > 0 AS has_links
