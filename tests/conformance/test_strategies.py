import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fuzzymorph import InputError, reference
from fuzzymorph.conformance import strategies

DTYPES = ("bool", "uint8", "uint16", "float32", "float64")


@settings(max_examples=30, derandomize=True, database=None, deadline=None)
@given(st.sampled_from(DTYPES), strategies.elements(max_side=2), strategies.logics(), st.data())
def test_the_reference_accepts_whatever_is_drawn(dtype, element, logic, data):
    image = data.draw(strategies.images(dtype, max_side=2))
    assert image.dtype == dtype
    assert element.any()
    assert np.shape(reference.dilation(image, element, logic)) == image.shape


@settings(max_examples=20, derandomize=True, database=None, deadline=None)
@given(strategies.images("int32", ndim=3, top=7), strategies.elements(ndim=1, flat=True))
def test_the_options_are_kept(image, element):
    assert image.ndim == 3 and image.min() >= 0 and image.max() <= 7
    assert element.ndim == 1 and set(element) <= {0, 1}


@pytest.mark.parametrize(
    "options", [{"dtype": "int32"}, {"top": 300}, {"dtype": "complex64"}, {"ndim": 0}]
)
def test_impossible_images_are_refused(options):
    with pytest.raises(InputError):
        strategies.images(**options)
