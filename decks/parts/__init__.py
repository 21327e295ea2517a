"""Subsystems that the example decks use."""
