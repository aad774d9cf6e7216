"""The frozen cases stay frozen, and every family is there."""

import hashlib

import numpy as np

from fuzzymorph.conformance.cases.additive_inputs import additive_inputs
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.cases.derived_inputs import derived_inputs
from fuzzymorph.conformance.cases.families import FAULT_OF_FAMILY
from fuzzymorph.conformance.cases.inputs import frozen_inputs
from fuzzymorph.conformance.cases.plan import Planner, frozen_image
from fuzzymorph.conformance.cases.selection import select
from fuzzymorph.conformance.cases.suite_2 import newer_inputs
from fuzzymorph.conformance.subjects import in_process

from .zoo.correct import Float32, Volumes
from .zoo.plain import WithOptions


def cases_of(subject, **options):
    capabilities = in_process(subject).claims
    planner = Planner(capabilities, select(capabilities, **options))
    return planner.value_cases() + planner.shared_cases()


def test_no_case_has_changed():
    """Users store ids. If this fails, restore the input and add a new one; then renew the hash."""

    class Every(WithOptions):
        dtypes = ("bool", "uint16", "float32")

    cases, digest = cases_of(Every), hashlib.sha256()
    assert len({case.id for case in cases}) == len(cases)
    for case in sorted(cases, key=lambda case: case.id):
        digest.update(
            str((case.id, case.image.shape, case.element.tolist(), case.options)).encode()
        )
        digest.update(case.image.astype("<f8").tobytes())
    assert digest.hexdigest()[:16] == "7c18e40e39e8abaf"


def test_every_input_says_what_it_tests_for():
    names = [frozen.name for frozen in (*frozen_inputs(), *newer_inputs())]
    assert len(set(names)) == len(names)
    names += [frozen.name for frozen in (*derived_inputs(), *additive_inputs())]
    assert {name.partition(".")[0] for name in names} == FAULT_OF_FAMILY.keys() - {
        "combined",
        "invalid",
        "photograph",
        "explored",
    }


def test_a_narrower_selection_keeps_a_logics_cases():
    among_many = {case.id for case in cases_of(Float32, level="quick") if case.logic == "product"}
    alone = {case.id for case in cases_of(Float32, level="quick", logics=["product"])}
    assert among_many < alone


def test_a_subject_of_volumes_gets_the_2d_inputs_as_stacks():
    cases = cases_of(Volumes, level="quick")
    assert {case.image.ndim for case in cases} == {3}
    stacked = next(case for case in cases if case.input_name == "border.box@3d")
    assert np.array_equal(frozen_image(stacked.id), stacked.image)


def test_weights_that_all_round_to_0_may_be_refused_like_zeros():
    def may_refuse(dtype, weights):
        return Case("erosion", np.ones(3, dtype), np.array(weights), "godel").may_refuse

    assert may_refuse("float32", [1e-50, 0])
    assert not may_refuse("float32", [1e-50, 1e-40])
    assert not may_refuse("float64", [1e-50, 0])
