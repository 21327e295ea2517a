"""All that reads a component's source or attributes: dependencies, aliases and fingerprints."""
