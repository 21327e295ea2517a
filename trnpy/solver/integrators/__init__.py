"""The time integration methods, behind one interface."""
