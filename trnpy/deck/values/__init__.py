"""The values that a deck gives, read in their context."""
