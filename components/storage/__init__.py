"""Thermal stores: tanks, pits, packed beds and phase-change stores."""
