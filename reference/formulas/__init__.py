"""Formulas traced from the definitions of logics, and how to evaluate and solve them."""
