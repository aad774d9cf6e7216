"""One language for statements, and the ways to read it: by the reference, or by a solver."""
