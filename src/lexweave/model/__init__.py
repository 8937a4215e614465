"""The values alone: trees, mentions, occurrences and concepts."""
