"""Dictionaries and glossaries."""
