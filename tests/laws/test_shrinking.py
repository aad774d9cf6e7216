from fractions import Fraction

from fuzzymorph.laws import LAWS, Morphology
from fuzzymorph.laws.search.seeded import Search


def test_a_large_witness_shrinks_to_one_pixel_of_simple_grades():
    def grades(*rows):
        return [[Fraction(value, 97) for value in row] for row in rows]

    image, element = grades([5, 60, 33], [20, 8, 71]), grades([40, 9, 55], [13, 62, 30], [7, 2, 48])
    search = Search(LAWS["n_duality"], Morphology("godel"))
    witness = search.first([{"F": image, "G": element}])
    assert witness.to_json()["inputs"] == {"F": ["0"], "G": ["1/2"]}
