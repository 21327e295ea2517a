"""Sources, stores, converters and users of electricity."""
