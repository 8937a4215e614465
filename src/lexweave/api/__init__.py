"""Everything that the product can do. Each function imports its work when it runs, to start quickly."""
