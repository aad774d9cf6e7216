"""Proofs by z3 on all of [0, 1]: from one logic's formulas, or from other laws."""
