"""The `hulltwist` command. Each command imports what it needs as it runs, so that --help is quick."""

from .app import main

__all__ = ["main"]
