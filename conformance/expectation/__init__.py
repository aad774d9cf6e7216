"""What a profile expects of a case, from the reference's exact connectives."""
