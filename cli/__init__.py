"""The `estribo` command. Each subcommand is a module that loads the library only when it runs."""

from .command import main

__all__ = ["main"]
