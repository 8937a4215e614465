"""The private Neo4j that each store folder has: its jars, its settings and its processes."""
