"""`python -m hulltwist`."""

from hulltwist.cli import main

main()
