"""CSV, TSV and xlsx as rows of text."""
