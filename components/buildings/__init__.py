"""Buildings, their zones, walls and windows, and daylight."""
