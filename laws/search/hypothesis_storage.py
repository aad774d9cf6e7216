"""Keeps Hypothesis's caches out of the user's folder. The only use of its private names."""

from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryDirectory

# Hypothesis has a public setter for its folder, but no getter.
HOME_VARIABLE = "__hypothesis_home_directory"


@contextmanager
def temporary_storage() -> Iterator[None]:
    """Give Hypothesis a temporary folder, then restore the one that the user's own tests use."""
    from hypothesis import configuration

    # If the variable is ever renamed, None restores the default folder and searches still work.
    previous = vars(configuration).get(HOME_VARIABLE)
    with TemporaryDirectory() as folder:
        configuration.set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(previous)
