"""The ways to look for a counterexample to a law, and to shrink it."""
