"""The frozen cases: their inputs, the faults they test for, and which ones a subject gets."""
