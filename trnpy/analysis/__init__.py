"""Analysis of a component's source and attributes: dependencies, aliases and fingerprints."""
