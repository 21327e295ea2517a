"""Turning unchanged Python methods into machine code, once per machine."""
