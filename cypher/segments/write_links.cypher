// Writes alignments and the edges between their words. $rows: [{key, langs, outdated, alignments, deleted, updated,
// created}]. `outdated` has the pairs whose alignments go. An edge is [type, source, target, order, properties].
<<segments/_words>>
CALL (segment, row) {
  UNWIND row.outdated AS pair
  MATCH (segment)-[:HAS_ALIGNMENT]->(alignment {languages: pair})
  DETACH DELETE alignment
}
CALL (segment, row) {
  UNWIND row.alignments AS properties
  MATCH (run:Run {lw_key: properties.run})
  CREATE (segment)-[:HAS_ALIGNMENT]->(alignment:Alignment)-[:MADE_BY]->(run)
  SET alignment = properties
}
CALL (row, words) {
  UNWIND row.deleted + row.updated AS e
  WITH e, words[e[1]] AS source, words[e[2]] AS target
  UNWIND [(source)-[each]->(other) WHERE other = target AND type(each) = e[0] AND coalesce(each.order, 0) = e[3] | each] AS edge
  SET edge += coalesce(e[4], {})
  WITH edge, e WHERE e[4] IS NULL
  DELETE edge
}
CALL (row, words) {
  UNWIND row.created AS e
  WITH e, words[e[1]] AS source, words[e[2]] AS target
  CREATE (source)-[edge:$(e[0])]->(target)
  SET edge = e[4]
}
