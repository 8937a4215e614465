// Creates and updates occurrences, and gives their ids. $rows: [{key, langs, occurrences}], where an occurrence is
// [its id or null, properties, the languages that it loses or gets anew, heads, other words, slots].
<<segments/_words>>
CALL (segment, row, words) {
  UNWIND row.occurrences AS o
  CALL (segment, o) {
    WITH segment WHERE o[0] IS NULL
    CREATE (segment)-[:HAS_OCCURRENCE]->(occurrence:Occurrence)
    RETURN occurrence
    UNION ALL
    WITH o WHERE o[0] IS NOT NULL
    MATCH (occurrence) WHERE elementId(occurrence) = o[0]
    FOREACH (edge IN [(occurrence)-[edge:COVERS|HAS_SLOT]->(word) WHERE word.lang IN o[2] | edge] | DELETE edge)
    RETURN occurrence
  }
  SET occurrence += o[1]
  FOREACH (m IN o[3] | FOREACH (head IN [words[m[0]]] |
    CREATE (occurrence)-[mention:COVERS]->(head) SET mention = m[1]
  ))
  FOREACH (word IN [n IN o[4] | words[n]] | CREATE (occurrence)-[:COVERS]->(word))
  FOREACH (s IN o[5] | FOREACH (filler IN [words[s[0]]] |
    CREATE (occurrence)-[:HAS_SLOT {order: s[1], name: s[2], relation: s[3], marker: s[4]}]->(filler)
  ))
  RETURN collect(elementId(occurrence)) AS ids
}
RETURN ids
