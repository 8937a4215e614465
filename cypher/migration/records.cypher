// The nodes, other than those of segments and concepts, that earlier formats gave JSON. No parameters.
CALL () {
  MATCH (node:Run) WHERE node.lw_key IS NOT NULL RETURN node, 'Run' AS label
  UNION ALL MATCH (node:Correction) WHERE node.lw_key IS NOT NULL RETURN node, 'Correction' AS label
  UNION ALL MATCH (node:Seed) WHERE node.lw_key IS NOT NULL RETURN node, 'Seed' AS label
  UNION ALL MATCH (node:Pattern) WHERE node.lw_key IS NOT NULL RETURN node, 'Pattern' AS label
}
RETURN label, elementId(node) AS id, properties(node) AS properties
