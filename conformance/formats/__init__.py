"""The JSON files that users store: their schemas, profiles and known failures."""
