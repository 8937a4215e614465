"""Translation by transfer of feature structures."""
