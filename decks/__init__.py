"""Example decks. `trnpy run NAME` finds them from any folder."""
