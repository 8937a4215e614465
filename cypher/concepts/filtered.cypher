// The concepts that pass a filter, in listing order.
<<concepts/_filtered>>
RETURN <<concepts/_concept>> AS concept
