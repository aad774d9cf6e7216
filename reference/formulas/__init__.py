"""Formulas traced from definitions, the functions that they use, and their suprema and inverses."""
