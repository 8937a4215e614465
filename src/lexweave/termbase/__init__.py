"""From concepts to a termbase: grouping, ranking, what people decided, and the audit's rules."""
