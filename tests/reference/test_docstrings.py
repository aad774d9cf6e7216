from typing import TypedDict, Unpack

import pytest

from fuzzymorph.reference.docstrings import docstring_filler


class Keywords(TypedDict):
    depth: int


def test_parameters_follow_the_signature():
    texts = {
        "depth": "int\n    How deep.\n    In metres.",
        "width": "int\n    For any function.",
        "dig.width": "float\n    For this function.",
        "note": "100% shared.",
    }

    @docstring_filler(texts)
    def dig(width, **keywords: Unpack[Keywords]):
        """Dig 50%(or more).

        %(parameters)s

        %(note)s
        """

    assert dig.__doc__ == (
        "Dig 50%(or more).\n\nParameters\n----------\nwidth : float\n    For this function.\n"
        "depth : int\n    How deep.\n    In metres.\n\n100% shared."
    )


def test_an_argument_without_a_description_is_refused():
    def dig(width):
        """%(parameters)s"""

    with pytest.raises(KeyError, match="width"):
        docstring_filler({})(dig)


def test_a_stripped_docstring_stays_so():
    assert docstring_filler({})(lambda width: width).__doc__ is None
