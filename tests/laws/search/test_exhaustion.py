"""The tables, whatever shortcuts they take, against the reference level by level."""

from itertools import permutations

import numpy as np
import pytest

from fuzzymorph.laws import Morphology
from fuzzymorph.laws.search.exhaustion import Tables


@pytest.mark.parametrize("axes", list(permutations(range(3), 2)))
@pytest.mark.parametrize("first", [[3], [4, 0, 2]])
def test_a_table_takes_arrays_of_any_layout(axes, first):
    m = Morphology("reichenbach", 4)
    grid = np.ix_(first, [1, 4, 2, 3], range(5))
    a, t = (grid[axis] for axis in axes)
    assert Tables(m).C(a, t).tolist() == np.vectorize(m.C)(a, t).tolist()
