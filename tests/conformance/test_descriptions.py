"""What the diagnosis says of some wrong answers is true of every answer that it counts."""

from fuzzymorph.conformance import certify
from fuzzymorph.reports import terminal_summary

from .zoo import misplaced, quirky


class StrictNilpotentMaximum:
    logics, dtypes = ("nilpotent_minimum",), ("float64",)

    def disjunction(self, a, t):
        return 1.0 if a + t > 1 else max(a, t)


def test_a_tie_is_described_without_guessing_how_the_code_spells_it():
    (fault,) = certify(StrictNilpotentMaximum, level="quick")["diagnosis"]["faults"][-1:]
    assert "as if it tested a + t <= 1 in place of a + t < 1" in fault


class StaleRowAndASeam(misplaced.CopiesTheLastRow):
    ndims, flat_only = (2,), True

    def sweep(self, dilates, image, element, logic):
        result = super().sweep(dilates, image, element, logic)
        if len(image) > 64 and image.size * element.size > 20_000:
            result[len(image) // 2] ^= 1
        return result


def test_the_border_is_not_blamed_for_a_fault_in_the_middle_of_large_images():
    report = certify(StaleRowAndASeam, level="quick", operators="dilation")
    causes = {cause["id"]: cause["summary"] for cause in report["diagnosis"]["causes"]}
    assert causes.keys() == {"border", "unexplained"}
    assert "at the bottom" in causes["border"]


def test_no_small_float_error_is_printed_beside_an_infinite_one():
    report = certify(quirky.InfiniteWhenEmpty, level="quick", operators="dilation")
    assert report["float_errors"][0]["largest"] == 0
    assert "Largest float error" not in terminal_summary(report)
