"""Machine-checked proofs of the theorems behind `derived` verdicts. Not part of the package."""
