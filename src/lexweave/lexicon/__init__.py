"""What a `Store` does: a package for each feature."""
