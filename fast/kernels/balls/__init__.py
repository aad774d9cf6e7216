"""Compiled ball arithmetic: values with proved error bounds, from which results round exactly.

A ball is a midpoint and a radius, and holds the exact value. A radius of 0 means that the midpoint
is that value, and a radius of NaN or infinity that nothing is known. The bounds rest only on the
correct rounding of + - * / sqrt and fma: no library function is called.
"""
