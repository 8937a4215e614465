"""What people change in a store: verdicts, terms and links."""
