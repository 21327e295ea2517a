"""The matplotlib plots of a result, and the diagram of a system."""
