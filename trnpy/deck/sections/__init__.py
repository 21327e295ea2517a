"""The sections of a deck that describe the run and its outputs."""
