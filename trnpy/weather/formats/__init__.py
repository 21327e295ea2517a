"""A module for each format of weather file, with `recognises(lines)` and `read(lines)`."""
