"""Structuring elements, and the shapes that have names."""
