"""Sources of moist air, and the equipment that cools, dries and humidifies it."""
