"""What needs no store. Each function imports its work when it runs, to start quickly."""
