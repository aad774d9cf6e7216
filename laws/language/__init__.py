"""The language of laws: what a law may say, and its meaning in the reference."""
