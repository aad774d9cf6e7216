"""The numbers of the suites. Each suite holds the cases of the one before, and more."""

from fuzzymorph.reference.errors import InputError, shorten

SUITES = (1, 2)
LATEST_SUITE = SUITES[-1]


def checked_suite(suite: object, source: object = None) -> int:
    """The number of a suite that this release has. `source` is the file that named it."""
    for known in SUITES:
        if suite == known and not isinstance(suite, bool):
            return known
    have = f"this fuzzymorph has the suites {' and '.join(map(str, SUITES))}"
    if source is None:
        raise InputError(f"there is no suite {shorten(suite)}: {have}")
    raise InputError(f"{source} is of suite {shorten(suite)}, and {have}: upgrade fuzzymorph")
