"""Building a checked `System` from a `Deck`."""
