"""Building a checked `System` from a `DeckModel`."""
