"""What a component is made of: declarations, ports, units and the registry of types."""
