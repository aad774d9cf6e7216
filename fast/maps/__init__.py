"""A connective with its weight fixed, as tables or pieces for the kernels. No numba here.

Everything follows from the logic's traced formula, so a new family needs no code in `fast`.
"""
