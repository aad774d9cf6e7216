"""Certifies other libraries, confirms each finding by a direct call, and writes their page."""
