"""Other libraries' arrays count by their values, in `reference` and `fast` alike."""

import array
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from PIL import Image
from scipy import ndimage, sparse
from skimage import morphology

from fuzzymorph import InputError, fast, reference
from fuzzymorph.reference.operators.catalogue import OPERATORS

both = pytest.mark.parametrize("package", [reference, fast], ids=["reference", "fast"])
BYTES = np.array([[200, 100, 50], [0, 255, 7]], np.uint8)
WEIGHTS = np.array([[0, 1, 0.5]])


class Tensor:
    """Like PyTorch's: its dtype is not numpy's, and it must be detached before it is read."""

    dtype = "tensor.uint8"

    def __init__(self, values, attached=True):
        self.values, self.attached = values, attached

    def detach(self):
        return Tensor(self.values, attached=False)

    def __array__(self, dtype=None, copy=None):
        if self.attached or self.values is None:
            raise RuntimeError("the library's own words")
        return self.values


class Interface:
    def __init__(self, values):
        self.values, self.__array_interface__ = values, values.__array_interface__


def listed(result):
    return np.array(result).tolist()


@both
def test_a_data_frame_is_not_its_column_labels(package):
    assert listed(package.dilation(pd.DataFrame([[200, 100, 50]]), [[1]], top=255)) == [
        [200, 100, 50]
    ]
    element = pd.DataFrame([[0.5, 1, 0]], columns=["mask", "filled", "toarray"])
    assert listed(package.dilation([[0, 200, 0]], element, "product", top=255)) == [[100, 200, 0]]
    assert listed(package.reflection([pd.DataFrame([[5, 6]])] * 2)) == [[[6, 5]]] * 2
    assert listed(package.reflection(pd.Series([5, 6], index=[1, 0]))) == [6, 5]
    assert listed(package.reflection(array.array("i", [5, 6]))) == [6, 5]


@both
@pytest.mark.parametrize("name", OPERATORS)
def test_every_operator_reads_every_kind_of_array(package, name):
    def call(wrap):
        given = {"image": wrap(BYTES), "element": wrap(WEIGHTS), "heights": wrap(WEIGHTS)}
        given |= {"shift": (0, 1), "membership": 0.5}
        return listed(getattr(package, name)(*map(given.get, OPERATORS[name].inputs.values())))

    expected = call(np.asarray)
    for wrap in (pd.DataFrame, xr.DataArray, Tensor, Interface, np.ma.array):
        assert call(wrap) == expected, wrap


def test_a_float32_weight_keeps_its_meaning():
    assert reference.Element(Tensor(np.float32([0.1]))).weights == (Fraction(1, 10),)


@both
@pytest.mark.parametrize(
    ("image", "message"),
    [
        (np.ma.masked_equal(BYTES, 0), r"masked cells.*filled\(value\)"),
        (list(np.ma.masked_equal(BYTES, 0)), "masked cells"),
        ([[0.5, np.ma.masked]], "masked cells"),
        (Tensor(np.ma.masked_equal(BYTES, 0)), "masked cells"),
        (Tensor(None), "a Tensor that numpy cannot read: make it"),
        (pd.DataFrame([[1, None]], dtype="Int64"), "NA"),
        (sparse.csr_array(BYTES), r"sparse: use its \.toarray"),
        (Image.fromarray(BYTES).convert("P"), "palette"),
        (np.array(0.5), "single value 0.5: give it an axis with numpy.atleast_1d"),
        ("photo.png", "read a file into an array first"),
        ({1: 2}, "not a dict"),
    ],
)
def test_what_has_no_plain_values_is_refused(package, image, message):
    with pytest.raises(InputError, match=message):
        package.dilation(image, [[1]])


def test_the_reference_runs_without_numpy():
    program = """
import sys
sys.modules["numpy"] = None
from fuzzymorph import reference
print(reference.dilation([0, 9], [1, 1], top=9))
try:
    reference.dilation(type("Frame", (), {"__array__": None})(), [1])
except reference.InputError as error:
    print(error)
"""
    printed = subprocess.check_output([sys.executable, "-P", "-c", program], text=True)
    assert printed.startswith("[9, 9]\nthe image is a Frame, which needs numpy")


@pytest.mark.parametrize(
    "sequence",
    [
        morphology.disk(3, decomposition="sequence"),
        morphology.disk(7, decomposition="crosses"),
        morphology.ball(3, decomposition="sequence"),
        morphology.diamond(4, decomposition="sequence"),
        morphology.ellipse(5, 2, decomposition="crosses"),
        ((np.array([[1, 1, 0]]), 2), (np.array([[0, 0, 1], [0, 1, 0], [0, 0, 0]]), 1)),
    ],
)
def test_a_footprint_sequence_is_the_element_that_it_stands_for(sequence):
    shape = reference.element(sequence).shape
    point = np.zeros(shape, bool)
    point[tuple(side // 2 for side in shape)] = True
    expected = point
    for footprint, count in sequence:
        expected = ndimage.binary_dilation(expected, footprint, count)
    assert shape == morphology.footprint_from_sequence(sequence).shape
    assert reference.element(sequence).tolist() == expected.tolist()
    np.testing.assert_array_equal(fast.dilation(point, sequence), expected)


def test_a_separable_rectangle_may_have_even_sides():
    sequence = morphology.footprint_rectangle((4, 2), decomposition="separable")
    assert reference.element(sequence).tolist() == [[1, 1]] * 4


@pytest.mark.parametrize(
    ("sequence", "message"),
    [
        ([(WEIGHTS, 1)], "only 0 and 1"),
        ([(np.ones(2), 2)], "ambiguous"),
        ([(np.ones(3), 1), (np.ones((3, 3)), 1)], "mixes dimensions"),
        ([(np.ones(3), 0)], "at least 1"),
        ([(np.ones((3, 3)), 10**9)], "past the limit"),
    ],
)
def test_sequences_that_are_refused(sequence, message):
    with pytest.raises(InputError, match=message):
        reference.element(sequence)
