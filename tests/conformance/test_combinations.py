"""Suite 2 holds the combinations that it claims, and its ids keep their meaning."""

import hashlib
from fractions import Fraction
from functools import cache
from itertools import combinations, product

import numpy as np
import pytest

from fuzzymorph.conformance.cases.combinations import combined_rows, makeup_rows
from fuzzymorph.conformance.cases.covering import Coverage, Model
from fuzzymorph.conformance.cases.factors import ELEMENT_FACTORS, row_of
from fuzzymorph.conformance.cases.plan import Planner, frozen_element, frozen_image
from fuzzymorph.conformance.cases.selection import select
from fuzzymorph.conformance.expectation.answers import expected_answer
from fuzzymorph.conformance.formats.profile import DEFINITION
from fuzzymorph.conformance.runs.coverage import coverage_reached
from fuzzymorph.conformance.subjects import in_process

from .zoo.plain import Composed, Plain, WithOptions


class Rich(WithOptions, Composed):
    logics = ("godel", "product", "lukasiewicz")
    flat_only = ("godel",)
    dtypes = ("bool", "uint8", "float32", "uint64")


def planner_of(subject, most_pixels=np.inf, **options):
    claims = in_process(subject).claims
    return Planner(claims, select(claims, **options), most_pixels)


@cache
def rich_cases():
    return planner_of(Rich).newer_cases()


def small_ids(subject, **options):
    return {case.id for case in planner_of(subject, 500, **options).newer_cases()}


def held(rows, strength):
    return {part for row in rows for part in combinations(sorted(row.items()), strength)}


def allowed(model, strength):
    """By brute force, with nothing of `Coverage`."""
    clashes = {tuple(sorted(pair)) for pair in model.excluded}
    every = (
        tuple(zip(names, values, strict=True))
        for names in combinations(sorted(model.factors), strength)
        for values in product(*(model.factors[name] for name in names))
    )
    return {levels for levels in every if clashes.isdisjoint(combinations(levels, 2))}


@pytest.mark.parametrize("strength", [1, 2, 3])
def test_a_covering_array_has_every_allowed_combination_and_no_other(strength):
    factors = {
        name: [f"{name}{k}" for k in range(n)]
        for name, n in zip("abcde", (4, 3, 3, 2, 5), strict=True)
    }
    model = Model(factors, [(("a", "a1"), ("e", "e2"))], costly=[("b", "b2")])
    rows = Coverage(model, strength).complete()
    assert held(rows, strength) == allowed(model, strength)
    assert len(rows) <= 2 * (5, 20, 60)[strength - 1]
    assert Coverage(model, strength).size == len(allowed(model, strength))


def test_the_standard_level_has_every_pair_that_a_subject_supports():
    planner = planner_of(Rich)
    cases = [case for case in rich_cases() if case.family == "combined"]
    assert held(map(row_of, cases), 2) == allowed(planner.model(), 2)
    assert not any(planner.capabilities.refusal(case.request()) for case in cases)


def test_the_deep_level_has_every_triple():
    class Small(Plain):
        flat_only, ndims = True, (1, 2)

    model = planner_of(Small, level="deep").model()
    missed = allowed(model, 3) - held(combined_rows(model, 3), 3)
    # In the model a triple is allowed if its pairs are, and all such triples can be completed.
    assert missed == set()


def test_a_level_means_what_it_says():
    for case in (case for case in rich_cases() if case.family == "combined"):
        row = row_of(case)
        assert f"{case.image.ndim}d" == row["dimensions"]
        assert (case.image.size > 2**20) == (row["image"] == "mega")
        assert case.element.size > 256 or row["size"] not in ("large", "long")
        assert max(case.element.shape) // 2 > 128 or row["size"] != "long"
        assert (case.element % 1 == 0).all() or row["weights"] != "flat"
        assert case.element.any() and not case.is_invalid
        assert 0 <= case.image.min() <= case.image.max() <= case.top


def test_no_case_of_suite_2_has_changed():
    """Users store ids. If this fails, restore the case: a new one belongs in a new suite."""
    cases, digest = rich_cases(), hashlib.sha256()
    assert len({case.id for case in cases}) == len(cases)
    for case in sorted(cases, key=lambda case: case.id):
        digest.update(str((case.id, case.image.shape, case.element.shape, case.options)).encode())
        for array in (case.image, case.element):
            digest.update(array.astype(array.dtype.newbyteorder("<")).tobytes())
    assert digest.hexdigest()[:16] == "fade7bc53097e136"


def test_an_id_is_enough_to_make_its_case_again():
    for case in rich_cases()[::97]:
        assert np.array_equal(frozen_image(case.id), case.image)
        assert np.array_equal(frozen_element(case.id), case.element)


def test_the_order_of_claims_does_not_matter():
    class Reordered(Rich):
        logics, dtypes, options = Rich.logics[::-1], Rich.dtypes[::-1], Rich.options[::-1]

    assert small_ids(Reordered) == small_ids(Rich)


def test_claiming_another_logic_gives_the_others_hardly_a_new_case():
    class Richer(Rich):
        logics = (*Rich.logics, "einstein")

    before = small_ids(Rich)
    new = {name for name in small_ids(Richer) - before if ":einstein:" not in name}
    assert len(new) < len(before) / 100


def test_every_level_meets_every_8_bit_weight_under_each_logic():
    met = {}
    for case in rich_cases():
        if case.input_name.startswith("levels.8-bit"):
            assert sorted(case.image[1::3, 1::3].flat) == list(range(256))
            met.setdefault(case.group, set()).update(case.element.flat)
    assert len(met) == 4
    for weights in met.values():
        assert {float(Fraction(k, n)) for n in (255, 100) for k in range(n + 1)} <= weights


def test_every_cell_of_a_large_element_decides_a_pixel():
    radii = [case for case in rich_cases() if case.family == "radii" and case.dtype != "bool"]
    for name in ("radii.disk-50", "radii.ball-5", "radii.gaussian-15", "radii.distinct-23x23"):
        case = next(case for case in radii if case.input_name == name)
        answer = expected_answer(case, DEFINITION)
        ground = 0 if case.operator == "dilation" else case.top
        assert np.count_nonzero(answer != ground) >= np.count_nonzero(case.element)


def test_pairs_lost_with_refused_cases_are_made_up_and_the_rest_is_listed():
    model = planner_of(Composed).model()

    def is_refused(row):
        return row["layout"] == "swapped" or (row["dimensions"], row["shape"]) == ("3d", "ring")

    rows = combined_rows(model, 2)
    first, _ = coverage_reached(model, 2, [row for row in rows if not is_refused(row)])
    for _ in range(3):
        answered = [row for row in rows if not is_refused(row)]
        rows += makeup_rows(model, 2, answered, list(filter(is_refused, rows)))
    entry, gaps = coverage_reached(model, 2, [row for row in rows if not is_refused(row)])
    assert first["covered"] < entry["covered"] == entry["combinations"] - len(entry["missing"])
    others = [row for row in entry["missing"] if row.get("layout") != "swapped"]
    assert {"dimensions": "3d", "shape": "ring"} in others
    assert len(others) <= 5
    assert gaps[0] == "No combined case was answered with layout swapped."


def test_a_refused_row_whose_element_was_replaced_is_made_up_for():
    model = planner_of(Composed).model()
    rows = combined_rows(model, 2)
    answered = [row for row in rows if row["shape"] != "ring"]
    refused = [
        {factor: level for factor, level in row.items() if factor not in ELEMENT_FACTORS}
        for row in rows
        if row["shape"] == "ring"
    ]
    assert "ring" in {row["shape"] for row in makeup_rows(model, 2, answered, refused)}
