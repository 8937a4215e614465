// A condition for other queries to include: that `concept` is more than what an own entry has let propagation make.
EXISTS { (concept)-[:HAS_EVIDENCE]->(seen) WHERE seen.seeks IS NULL OR NOT (seen)-[:COVERS {propagated: true}]->() }
