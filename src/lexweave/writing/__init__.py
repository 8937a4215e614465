"""One module for each export."""
