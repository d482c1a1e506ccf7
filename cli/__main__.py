"""`python -m hulltwist.cli`."""

from .app import main

main()
