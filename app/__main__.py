"""Runs the command line for `python -m fuzzymorph`."""

from fuzzymorph.cli import main

raise SystemExit(main())
