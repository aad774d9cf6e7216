from fractions import Fraction

import numpy as np

from fuzzymorph.laws import LAWS, Morphology
from fuzzymorph.laws.search.seeded import Search
from fuzzymorph.laws.search.shrinking import Shrinker, shrink_exact


def test_a_large_witness_shrinks_to_one_pixel_of_simple_grades():
    def grades(*rows):
        return [[Fraction(value, 97) for value in row] for row in rows]

    image, element = grades([5, 60, 33], [20, 8, 71]), grades([40, 9, 55], [13, 62, 30], [7, 2, 48])
    search = Search(LAWS["n_duality"], Morphology("godel"))
    witness = search.first([{"F": image, "G": element}])
    assert witness.to_json()["inputs"] == {"F": ["0"], "G": ["1/2"]}


def test_a_pixel_that_simpler_values_make_needless_is_dropped():
    def fails(inputs):
        return inputs["F"] in ([7, 8], [1, 8], [1])

    assert shrink_exact({"F": [7, 8]}, fails, [0, 1]) == {"F": [1]}


def test_an_odd_element_stays_odd():
    def fails(inputs):
        return sum(inputs["G"]) >= 2

    inputs = {"F": [1, 1], "G": [1, 1, 1, 1, 1]}
    assert shrink_exact(inputs, fails, [0, 1], elements=["G"]) == {"F": [0], "G": [1, 1]}
    odd = shrink_exact(inputs, fails, [0, 1], elements=["G"], odd=["G"])
    assert sorted(odd["G"]) == [0, 1, 1]


def test_a_long_image_loses_pixels_from_its_middle():
    def fails(inputs):
        return {7, 8} <= set(inputs["F"])

    assert shrink_exact({"F": [7, *[1] * 30, 8]}, fails, [0, 1]) == {"F": [7, 8]}


def test_a_single_grade_becomes_the_simplest_that_fails():
    assert shrink_exact({"a": 9}, lambda inputs: inputs["a"] > 2, [0, 1, 5, 3]) == {"a": 5}


def test_no_input_is_tried_twice_and_the_tries_are_limited():
    tried = []
    shrinker = Shrinker({"F": [0, 1]}, most_tries=9)
    start = {"F": np.arange(40) % 2}
    assert shrinker.shrink(start, lambda inputs: tried.append(inputs["F"].tobytes())) is start
    assert len(tried) == len(set(tried)) == 9
