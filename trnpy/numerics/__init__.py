"""Root finding and interpolation that compiled methods can call."""
