"""The ways to look for a counterexample, and to make it small."""
