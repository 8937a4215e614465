"""Work that changes a store: read a batch, compute, write it."""
