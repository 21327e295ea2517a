"""The `trnpy` command."""

from trnpy.cli.commands import main

__all__ = ["main"]
