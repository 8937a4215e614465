"""Files as segments of trees."""
