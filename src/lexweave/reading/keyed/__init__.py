"""Strings that a program keeps by key, in a file for each language."""
