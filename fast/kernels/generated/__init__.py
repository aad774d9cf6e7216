"""Kernels generated as LLVM code for one pattern of cells. The weights are data.

They read the source in place, take the maximum of rows that the element treats alike once, shift
columns within registers, and apply each weight to whole vectors.
"""
