"""A keyword that an operator lacks is refused with the remedy, in both implementations."""

import pytest

from fuzzymorph import InputError, fast, reference
from fuzzymorph.reference.operators.catalogue import OPERATORS

pytestmark = pytest.mark.parametrize("package", [reference, fast], ids=["reference", "fast"])


def test_every_operator_names_itself_and_its_keywords(package):
    for name, spec in OPERATORS.items():
        with pytest.raises(InputError, match=f"^{name} takes no keyword 'zzz': choose") as caught:
            getattr(package, name)(*[[1]] * len(spec.inputs), zzz=1)
        assert isinstance(caught.value, TypeError)
        assert all(option in str(caught.value) for option in spec.options)


@pytest.mark.parametrize(
    ("name", "keyword", "remedy"),
    [
        ("reconstruction", "method", "reconstruction_by_erosion"),
        ("dilation", "mode", "use 'border'"),
        ("fill_holes", "footprint", "use 'element'"),
        ("geodesic_erosion", "iterations", "use 'size'"),
        ("opening", "iteration", "did you mean 'iterations'"),
    ],
)
def test_the_remedy(package, name, keyword, remedy):
    with pytest.raises(InputError, match=remedy):
        getattr(package, name)([1], [1], **{keyword: "erosion"})
