"""The stored termbase, glossaries and the audit."""
