"""Proofs with quantifiers: that a law holds for every logic that satisfies some others."""
