"""From the text of a deck to a checked description of a system."""
