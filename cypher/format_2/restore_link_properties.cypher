// $rows: as format_2/own_link_properties gave them, before the links were written anew.
UNWIND $rows AS row
MATCH (source)-[link:ALIGNED]->(target) WHERE elementId(source) = row.source AND elementId(target) = row.target
UNWIND row.own AS own
SET link[own[0]] = own[1]
