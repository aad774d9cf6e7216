"""Turning a connective with a fixed weight into the kernels' tables or pieces.

Everything follows from the logic's traced formula, so a new family needs no code in `fast`.
"""
