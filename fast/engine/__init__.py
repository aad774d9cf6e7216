"""From an element, a logic and an array to calls of the kernels."""
