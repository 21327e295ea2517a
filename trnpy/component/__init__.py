"""The interface of a component: its base classes, declarations, ports, units and calendar."""
