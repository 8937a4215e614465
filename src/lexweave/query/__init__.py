"""Questions put to a store."""
