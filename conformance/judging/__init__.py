"""Running cases on a subject, judging its answers, and shrinking its failures."""
