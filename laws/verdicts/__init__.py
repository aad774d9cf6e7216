"""Verdicts and their evidence: witnesses, and deductions by theorems."""
