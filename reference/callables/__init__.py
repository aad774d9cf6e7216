"""Users' Python functions, written with floats, `math` or numpy, as exact formulas."""
