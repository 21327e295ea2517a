"""The `trnpy` command. Start at `commands`, which declares each command and its options."""

from trnpy.cli.commands import main

__all__ = ["main"]
