"""The frozen cases: what each one is, what it hunts, and which of them a subject is given."""
