"""Translations that are text, not trees: catalogues, memories, tables and lines."""
