"""The share of a subject's mutants that the standard level of `certify` catches."""
