"""Text as trees."""
