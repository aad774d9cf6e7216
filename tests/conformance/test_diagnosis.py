"""The diagnosis names the convention or the slip that each subject was written with."""

import numpy as np
import pytest

from fuzzymorph.conformance import certify
from fuzzymorph.conformance.cases.plan import Planner
from fuzzymorph.conformance.cases.selection import select
from fuzzymorph.conformance.diagnosis.conclusion import diagnose
from fuzzymorph.conformance.diagnosis.search import closest_profile
from fuzzymorph.conformance.formats.profile import DEFINITION
from fuzzymorph.conformance.judging.judge import Judge
from fuzzymorph.conformance.subjects import in_process

from .zoo import miscalculated, mishandled, misplaced
from .zoo.plain import Composed, Plain


class LikeScikitImage(misplaced.NoReflection):
    default_border = "reflect"


class PadsOnce(Composed):
    closing = None

    def opening(self, image, element, logic):
        padded = np.pad(image, 9, constant_values=255)
        return super().opening(padded, element, logic)[(slice(9, -9),) * image.ndim]


class ReflectsForItsSecondStage(Composed):
    closing = None

    def opening(self, image, element, logic):
        return self.dilation(self.erosion(image, element, logic), np.flip(element), logic)


class PadsWithTheTop(Plain):
    def sweep(self, dilates, image, element, logic):
        return super().sweep(dilates, image, element, logic, border="constant", cval=255)


class CeilsInFloats(Plain):
    logics = ("product",)
    erosion = None

    def term(self, dilates, logic, weight, image, top):
        return np.where(weight in (0, 1), weight * image, np.ceil(weight * image + 1e-9))


def diagnosed(target):
    """The diagnosis alone, which takes a third of the time of a whole run."""
    subject = in_process(target)
    planner = Planner(subject.claims, select(subject.claims, level="quick"))
    judge = Judge(subject, DEFINITION)
    results = list(judge.run(planner.value_cases() + planner.shared_cases()))
    return diagnose(results, DEFINITION, closest_profile(results, DEFINITION), judge).document


CONVENTIONS = [
    (LikeScikitImage, "the dilation does not reflect, and borders are reflected"),
    (misplaced.ErosionReflects, "the erosion reflects"),
    (misplaced.Transposes, "the element is transposed"),
    (misplaced.EvenOriginOnTheLeft, "the origin of an even element is at (n - 1) // 2"),
    (
        misplaced.FlipsButKeepsTheAnchor,
        "in the dilation the origin of an even element is at (n - 1) // 2",
    ),
    (misplaced.PadsWithZeros, "in the erosion borders are padded with the bottom value"),
    (PadsWithTheTop, "in the dilation borders are padded with the top value"),
    (misplaced.ClosesByTheFlippedElement, "the closing uses the element flipped, origin unmoved"),
    (
        misplaced.ExchangesOpeningAndClosing,
        "the opening applies the dilation first, and the closing applies the erosion first",
    ),
    (PadsOnce, "the opening pads the image once and crops at the end"),
    (ReflectsForItsSecondStage, "the opening's dilation uses the element flipped, origin unmoved"),
    (miscalculated.SwapsKleeneDienes, "the conjunction's arguments are swapped"),
    (miscalculated.ProductForLukasiewicz, "product is computed when lukasiewicz is asked for"),
    (
        miscalculated.ReichenbachForGoguen,
        "in the implication reichenbach is computed when product is asked for",
    ),
    (miscalculated.RoundsToNearest, "integer results are rounded to the nearest level"),
    (miscalculated.Truncates, "in the dilation integer results are rounded down"),
    (miscalculated.SinglePrecisionInside, "float64 results may be off by 1e-06"),
]


@pytest.mark.parametrize(
    ("subject", "words"), CONVENTIONS, ids=[s.__name__ for s, _ in CONVENTIONS]
)
def test_a_convention_is_named(subject, words):
    diagnosis = diagnosed(subject)
    assert diagnosis["summary"] == f"Another convention: it matches if {words}."
    assert (diagnosis["faults"], diagnosis["unexplained"]) == ([], 0)


@pytest.mark.parametrize("subject", [LikeScikitImage, miscalculated.RoundsToNearest])
def test_the_profile_found_can_be_certified_against(subject, valid):
    found = diagnosed(subject)["profile"]
    report = valid(certify(subject, level="quick", profile=found))
    assert report["verdict"] == "conforms"
    assert report["departures"]
    # The convention still breaks the adjunction, which is shown and does not fail the run.
    adjunction = next(law for law in report["laws"] if law["law"] == "adjunction")
    assert (adjunction["status"], adjunction["against_profile"]) == ("broken", False)


def test_a_profile_does_not_excuse_the_definition():
    report = certify(Plain, level="quick", profile={"dilation": {"reflects": False}})
    assert report["diagnosis"]["summary"] == "Another convention: it matches the definition."


FAULTS = [
    (miscalculated.StrictGodel, "tested a < t in place of a <= t"),
    (miscalculated.AddsInBytes, "wrap around"),
    (miscalculated.MaskAsHeights, "read as heights"),
    (miscalculated.ZeroOverZero, "No convention explains its values"),
    (misplaced.CopiesTheLastRow, "within the element's reach of the border"),
    (misplaced.MissesACorner, "on 3-D images"),
    (mishandled.AssumesCOrder, "depends on the order of the pixels in memory"),
    (mishandled.IgnoresByteOrder, "depends on the byte order"),
    (mishandled.LosesAnUpdateSometimes, "changes from call to call"),
    (mishandled.OverwritesTheImage, "changes its input"),
]


@pytest.mark.parametrize(("subject", "words"), FAULTS, ids=[s.__name__ for s, _ in FAULTS])
def test_a_fault_is_not_passed_off_as_a_convention(subject, words):
    diagnosis = diagnosed(subject)
    assert diagnosis["kind"] == "wrong"
    assert words in " ".join(diagnosis["faults"])
    assert diagnosis["conventions"] == []


def test_a_convention_and_a_fault_are_kept_apart():
    class Both(misplaced.Rolls, misplaced.SliceBySlice):
        pass

    report = certify(Both, level="quick")
    assert report["diagnosis"]["summary"].endswith("it matches if borders are wrapped around.")
    for failure in report["failures"]:
        is_volume = len(failure["witness"]["image"]["shape"]) >= 3
        assert is_volume == (failure["category"] == "wrong")


def test_a_level_of_slack_is_offered_only_where_there_is_rounding():
    assert diagnosed(CeilsInFloats)["conventions"] == ["integer results may be off by 1 level"]
