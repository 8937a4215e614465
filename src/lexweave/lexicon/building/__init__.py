"""Importing, aligning and propagating."""
