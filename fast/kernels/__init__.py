"""The compiled loops, which know nothing of logics: they only take maxima and round up.

An erosion uses the same loops by duality. Its values are inverted as they are read and written.
"""
