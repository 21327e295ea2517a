"""Laying a network out as the memory and the instruction tables of the kernel."""
