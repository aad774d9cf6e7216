"""Whole runs, from a subject or a file of answers to a report."""
