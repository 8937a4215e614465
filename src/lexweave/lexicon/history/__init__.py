"""What a store holds, how it came there, and taking it out again."""
