"""Putting cases to a subject, judging its answers, and making failures small."""
