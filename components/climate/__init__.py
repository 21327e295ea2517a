"""Weather, the sun, surfaces, shade and the ground."""
