"""A module for each command, with `add_arguments` and `run`, and the helpers that they share."""
