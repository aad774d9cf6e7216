"""The laws, tried on a subject's own operators."""
