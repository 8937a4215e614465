"""The public functions that need no store, and draw on several packages; and `Server`."""
