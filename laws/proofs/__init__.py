"""Proofs over all of [0, 1], by z3, about the formulas traced from the reference."""
