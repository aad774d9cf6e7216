"""Certifying derived operators, t-conorms, limited elements and invalid input."""

import json
import math
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import ndimage

from fuzzymorph import InputError, cli, reference
from fuzzymorph.conformance import certify, replay, verify
from fuzzymorph.conformance.runs.certification import planned_groups
from fuzzymorph.conformance.subjects import in_process
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.reports import terminal_summary, write_reports

from .zoo import derived as zoo
from .zoo.plain import Plain

DIFFERENCES = ["gradient", "white_top_hat", "black_top_hat"]
SINGLE = ["additive_dilation", "additive_erosion"]


def quick(subject, **options):
    return certify(subject, level="quick", **options)


def failed(report):
    return {failure["operator"] for failure in report["failures"]}


def judged(report):
    return {group["operator"] for group in report["groups"] if group["counts"]["passed"]}


def reproduces(failure, subject):
    scope = {}
    exec(failure["snippet"], scope)
    with pytest.raises(AssertionError):
        scope["reproduce"](subject)


class OnlyTheBox(Plain):
    flat_only, ndims = True, (2,)

    def sweep(self, dilates, image, element, logic):
        if element.shape != (3, 3) or not element.all():
            raise NotImplementedError("only the 3x3 box")
        return super().sweep(dilates, image, element, logic)


class OnlyTheBoxAndNoWhite(OnlyTheBox):
    def dilation(self, image, element, logic):
        result = super().dilation(image, element, logic)
        return np.where(result == 255, 0, result).astype(np.uint8)


def test_a_subject_with_one_element_is_judged_on_it():
    report = quick(OnlyTheBox)
    assert (report["verdict"], report["counts"]["passed"] > 100) == ("conforms", True)
    assert "takes the 3x3 box, but not the cross" in report["not_covered"][0]
    assert quick(OnlyTheBox, suite=1)["verdict"] == "not_judged"


def test_a_fault_behind_the_only_element_is_found():
    (failure,) = quick(OnlyTheBoxAndNoWhite)["failures"]
    witness = failure["witness"]
    assert (witness["image"]["data"], witness["got"]["data"]) == ([255], [0])
    reproduces(failure, OnlyTheBoxAndNoWhite)


def test_limits_on_heights_are_learnt_too():
    class FlatSquares(zoo.Additive):
        dtypes = ("int16",)

        def grey(self, image, heights, sign):
            if heights.any() or len(set(heights.shape)) > 1:
                raise NotImplementedError("flat squares")
            return super().grey(image, heights, sign)

    report = quick(FlatSquares, operators="additive_erosion")
    assert (report["verdict"], report["counts"]["passed"] > 20) == ("conforms", True)


def norms(*logics, **members):
    return SimpleNamespace(logics=logics, **members)


def test_a_connective_is_judged_in_float32():
    right = norms("product", dtypes=["float32"], conjunction=lambda a, t: np.float32(a * t))
    assert [group["dtype"] for group in quick(right)["groups"]] == ["float32"]
    assert quick(right)["verdict"] == "conforms"
    right.conjunction = lambda a, t: np.float16(a * t)
    assert quick(right)["verdict"] == "does_not_conform"


def test_a_wrong_disjunction_and_a_wrong_gradient_both_fail(valid, tmp_path):
    subject = norms(
        "godel", conjunction=min, disjunction=lambda a, t: 42, gradient=lambda f, g, c: 42
    )
    report = valid(quick(subject))
    assert failed(report) == {"disjunction", "gradient"}
    for failure in report["failures"]:
        reproduces(failure, subject)
    write_reports(report, tmp_path)
    older = quick(subject, suite=1)
    assert older["verdict"] == "conforms"
    assert "disjunction, gradient. Reason: suite 1 has no such cases" in older["not_covered"][0]


def test_cancellation_in_a_textbook_conorm_is_noted_and_is_no_fault():
    def hamacher(a, t):
        return 1.0 if a * t == 1 else (a + t - 2 * a * t) / (1 - a * t)

    report = quick(norms("hamacher(0)", disjunction=hamacher))
    assert report["verdict"] == "conforms"
    assert "gives 2.0 at (1.0, 0.9999999999999999)" in report["not_covered"][0]
    off = norms("hamacher(0)", disjunction=lambda a, t: hamacher(a, t) * (1 - 1e-9))
    assert quick(off)["verdict"] == "does_not_conform"


def root_negation(t):
    return math.sqrt(1 - t * t)


@pytest.mark.parametrize(
    ("logic", "conorm", "is_right"),
    [
        ("product", lambda a, t: a + t - a * t, True),
        ("einstein", lambda a, t: (a + t) / (1 + a * t), True),
        ("yager(p=1/2)", lambda a, t: min(1, (a**0.5 + t**0.5) ** 2), True),
        ("drastic", lambda a, t: max(a, t) if min(a, t) == 0 else 1, True),
        ("drastic", lambda a, t: 1 - (min(1 - a, 1 - t) if max(1 - a, 1 - t) == 1 else 0), True),
        ("nilpotent_minimum", lambda a, t: max(a, t) if a + t < 1 else 1, True),
        (
            "pair(product, goguen, yager(2))",
            lambda a, t: root_negation(root_negation(a) * root_negation(t)),
            True,
        ),
        ("nilpotent_minimum", lambda a, t: max(a, t) if a + t <= 1 else 1, False),
        ("drastic", lambda a, t: t if a == 0 else 1, False),
        ("lukasiewicz", lambda a, t: a + t, False),
        ("product", lambda a, t: a * t, False),
    ],
)
@pytest.mark.no_cover
def test_conorms_in_plain_floats(logic, conorm, is_right):
    assert (quick(norms(logic, disjunction=conorm))["verdict"] == "conforms") == is_right


@pytest.mark.parametrize(
    ("subject", "options"),
    [
        (zoo.Derived, {}),
        (zoo.DerivedInFloats, {"operators": [*DIFFERENCES, "granulometry", "reconstruction"]}),
        (zoo.Additive, {"operators": ["additive_dilation", "additive_opening"]}),
    ],
)
def test_correct_code_is_not_accused(subject, options):
    report = quick(subject, **options)
    assert report["verdict"] == "conforms"
    assert judged(report) >= set(options.get("operators", in_process(subject).claims.derived))


@pytest.mark.parametrize(
    ("subject", "operator", "sign"),
    [
        (zoo.WrappingTopHats, "gradient", "below 0 wraps around"),
        (zoo.ImpatientReconstruction, "reconstruction", ""),
        (zoo.IteratesTheOpening, "opening", ""),
        (zoo.EmptyMissMatchesNothing, "hit_or_miss", ""),
        (zoo.OriginOnTheWrongAxis, "erosion", ""),
        (zoo.AddsInItsOwnType, "additive_dilation", "Each sum of a value and a height wraps"),
        (zoo.AddsInDoubles, "additive_erosion", "53 bits"),
        (zoo.MillionForInfinity, "additive_dilation", ""),
    ],
)
def test_a_fault_is_found_shrunk_and_reproduced(subject, operator, sign, valid, tmp_path):
    dtypes = "int64" if "additive" in operator else None
    report = valid(quick(subject, operators=operator, dtypes=dtypes))
    assert (report["diagnosis"]["kind"], failed(report)) == ("wrong", {operator})
    assert sign in " ".join(report["diagnosis"]["faults"])
    failure = report["failures"][0]
    assert math.prod(failure["witness"]["image"]["shape"]) <= 20
    reproduces(failure, subject)
    write_reports(report, tmp_path)
    assert operator in terminal_summary(report)
    has_own_table = 'id="derived"' in (tmp_path / "report.html").read_text()
    assert has_own_table == (operator not in ("opening", "erosion"))


class BoxForALargeDisk(zoo.Additive):
    def grey(self, image, heights, sign):
        is_large_and_flat = heights.size > 256 and np.isin(heights, [0, -np.inf]).all()
        return super().grey(image, np.zeros(heights.shape) if is_large_and_flat else heights, sign)


class AddsInStrips(zoo.Additive):
    def grey(self, image, heights, sign):
        strips = np.split(image, range(256, len(image), 256))
        return np.concatenate([zoo.Additive().grey(each, heights, sign) for each in strips])


class GradientInStrips(zoo.Derived):
    def gradient(self, image, element, logic):
        strips = np.split(image, range(256, len(image), 256))
        return np.concatenate([zoo.Derived().gradient(each, element, logic) for each in strips])


@pytest.mark.parametrize(
    ("subject", "operator", "dtype", "name"),
    [
        (BoxForALargeDisk, "additive_dilation", "int16", "additive.disk-10"),
        (BoxForALargeDisk, "additive_erosion", "int16", "additive.disk-10"),
        (AddsInStrips, "additive_erosion", "int16", "additive.seams-rows"),
        (GradientInStrips, "gradient", "uint8", "derived.seams-rows"),
    ],
)
def test_a_fault_in_the_path_for_large_inputs_is_found(subject, operator, dtype, name):
    report = certify(subject, operators=operator, dtypes=dtype, logics="godel")
    cases = [case for failure in report["failures"] for case in failure["cases"]]
    assert {case.partition(":")[0] for case in cases} == {name}


def test_an_additive_subject_is_not_said_to_have_had_cases_under_logics():
    subject = SimpleNamespace(additive_dilation=zoo.Additive().additive_dilation)
    gaps = " ".join(quick(subject, dtypes="int16")["not_covered"])
    assert "Every logic" not in gaps
    assert "extreme" not in gaps
    assert "beyond 4,096 pixels" in gaps


class Unreflected(zoo.Derived):
    flat_only, default_border = True, "nearest"

    def cells(self, element, origin, dilates):
        return super().cells(element, origin, False)


@pytest.mark.parametrize("operators", [None, DIFFERENCES])
def test_conventions_carry_over_and_are_found_from_derived_operators_alone(operators):
    report = quick(Unreflected, operators=operators)
    assert report["diagnosis"]["kind"] == "convention"
    assert set(DIFFERENCES) <= failed(report)
    profile = report["diagnosis"]["profile"]
    assert (profile["dilation"]["reflects"], profile["erosion"]["border"]) == (False, "nearest")
    assert quick(Unreflected, operators=operators, profile=profile)["verdict"] == "conforms"


def test_a_derived_operator_may_have_a_convention_of_its_own():
    class Binary(Plain):
        flat_only, dtypes, ndims = True, ("bool",), (2,)

        def hit_or_miss(self, image, hit, miss, logic):
            if not hit.any() or not miss.any():
                raise NotImplementedError("an empty half")
            return ndimage.binary_hit_or_miss(image, hit, miss)

    diagnosis = quick(Binary)["diagnosis"]
    assert diagnosis["conventions"] == [
        "in hit_or_miss alone borders are padded with the bottom value"
    ]
    assert quick(Binary, profile=diagnosis["profile"])["verdict"] == "conforms"
    with pytest.raises(InputError, match="did you mean 'gradient'"):
        quick(Binary, profile={"derived": {"gradiant": {}}})
    with pytest.raises(InputError, match="swapped"):
        quick(Binary, profile={"derived": {"gradient": {"swapped": True}}})


def test_the_convention_of_additive_operators_is_found():
    class Flipped(zoo.Additive):
        dtypes, ndims = ("int16",), (2,)

        def additive_dilation(self, image, heights):
            if not heights.size % 2:
                raise NotImplementedError("even sides")
            return self.grey(image, np.flip(heights), 1)

    diagnosis = quick(Flipped, operators=SINGLE)["diagnosis"]
    assert diagnosis["conventions"] == ["the dilation does not reflect"]
    assert diagnosis["kind"] == "convention"


def test_the_report_says_which_functions_were_not_judged_and_why():
    class Partly:
        logics, dtypes = ("godel",), ("uint8",)
        gradient = staticmethod(np.gradient)

        def reflection(self, image):
            return np.flip(image).copy()

        def reconstruction(self, seed, mask, method="dilation", footprint=None): ...
        def disjunction(self, a, t): ...
        def white_tophat(self, image, element, logic): ...
        def skeleton(self, image, element, *, logic):
            raise NotImplementedError(f"not under {logic}")

    report = quick(Partly)
    assert report["verdict"] == "conforms"
    assert [line for line in report["not_covered"] if line.startswith("Not judged")] == [
        "Not judged: disjunction. Reason: connectives take float32 or float64, and neither is "
        "claimed and selected.",
        "Not judged: skeleton. Reason: no case was answered (not under godel).",
        "Not judged: gradient. Reason: it must take (image, element, logic).",
        "Not judged: reconstruction. Reason: it must take (marker, mask, element, logic).",
        "Not judged: white_tophat. Reason: no operator has that name (is it white_top_hat?).",
    ]
    for options, words in [
        ({"operators": "gradient"}, "cannot be judged: it must take"),
        ({"operators": "fill_holes"}, "does not claim the operator"),
        ({"operators": "gradiant"}, "did you mean 'gradient'"),
        ({"operators": "reflection", "suite": 1}, "suite 1 has no cases"),
    ]:
        with pytest.raises(InputError, match=words):
            quick(Partly, **options)


def test_fast_is_given_every_operator():
    groups = planned_groups("fast", level="quick")
    assert {operator for _, _, operator in groups} == SIGNATURES.keys()


def test_fast_conforms_in_every_derived_operator():
    claims = in_process("fast").claims
    report = quick(in_process("fast"), logics="godel", dtypes="uint8", operators=claims.derived)
    assert (report["verdict"], judged(report)) == ("conforms", set(claims.derived))


def test_bad_origins_and_0d_images_may_be_refused_but_must_not_crash(tmp_path):
    source = """
import os
from fuzzymorph import reference
logics, dtypes = ["godel"], ["bool"]
def external_gradient(image, element, logic, origin=None):
    return reference.external_gradient(image, element, logic, origin=origin)
def internal_gradient(image, element, logic, origin=None):
    if image.ndim == 0 or min(origin or [0]) < -10:
        os.abort()
    return reference.internal_gradient(image, element, logic, origin=origin)
"""
    (tmp_path / "fragile.py").write_text(source)
    (failure,) = quick(tmp_path / "fragile.py")["failures"]
    assert (failure["kind"], failure["operator"]) == ("crash", "internal_gradient")
    assert {case.partition(":")[0] for case in failure["cases"]} == {
        "invalid.0d",
        "invalid.origin-far",
    }
    with pytest.raises(AssertionError):
        exec(failure["snippet"], {})


@pytest.mark.no_cover
def test_a_bare_family_is_tested_across_its_range():
    asked = set()

    def conjunction(a, t, logic):
        p = float(Fraction(logic.partition("=")[2][:-1].replace("inf", "1")))
        asked.add(logic)
        return max(0, 1 - ((1 - a) ** max(p, 1) + (1 - t) ** max(p, 1)) ** (1 / max(p, 1)))

    subject = norms("Yager", dtypes=["float64"], conjunction=conjunction)
    report = quick(subject)
    wrong = {failure["logic"] for failure in report["failures"]}
    assert wrong == {"yager(p=1/4)", "yager(p=1/2)", "yager(p=4/5)"}
    assert {"yager(p=3/2)", "yager(p=5)"} <= asked - wrong
    assert quick(subject, logics="yager(p=7)")["verdict"] == "conforms"
    deep = {logic for logic, _, _ in planned_groups(subject, level="deep")}
    assert {"yager(p=0)", "yager(p=inf)", "yager(p=200)"} <= deep
    with pytest.raises(InputError, match="does not claim the logic"):
        quick(subject, logics="dombi")


def test_a_logic_file_is_known_to_the_judge_the_subject_and_verify(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "squared.py").write_text(
        "from fuzzymorph import reference\n"
        "logic = reference.custom_logic('weight_squared', lambda a, t: a * a * t)\n"
    )
    (tmp_path / "mine.py").write_text(
        "from fuzzymorph import reference\n"
        "logics, dtypes = ['weight_squared'], ['float64']\n"
        "def conjunction(a, t): return a * a * t\n"
        "def implication(a, s, logic): return reference.logic(logic).implication(a, s)\n"
        "def negation(t): return t\n"
    )
    assert cli.main(["certify", "mine.py", "--logic", "squared.py", "--level", "quick"]) == 1
    report = json.loads((tmp_path / "report/report.json").read_text())
    assert (failed(report), judged(report)) == ({"negation"}, {"conjunction", "implication"})
    assert "logic_files=['squared.py']" in report["failures"][0]["snippet"]
    words = ["--logic", "squared.py"]
    assert cli.main(["vectors", *words, "--operator", "conjunction", "--level", "quick"]) == 0
    answer(tmp_path / "vectors", lambda case: case["expected"])
    assert cli.main(["verify", "vectors/answers.json", *words]) == 0


def test_a_logic_that_is_defined_again_is_judged_as_it_is_now():
    for function in (lambda a, t: a * t, lambda a, t: a * a * t):
        reference.custom_logic("redefined", function)
        assert quick(norms("redefined", conjunction=function))["verdict"] == "conforms"


def answer(folder, function):
    cases = json.loads((folder / "vectors.json").read_text())["cases"]
    answers = {case["id"]: function(case) for case in cases}
    document = {"format": "fuzzymorph-answers", "version": 1, "answers": answers}
    (folder / "answers.json").write_text(json.dumps(document))
    return folder / "answers.json"


def from_the_reference(case):
    def array(stored, dtype):
        values = [float(x) if isinstance(x, str) else x for x in stored["data"]]
        return np.array(values, dtype).reshape(stored["shape"])

    image = array(case["image"], case["dtype"])
    if case["operator"] == "disjunction":
        disjunction = reference.logic(case["logic"]).disjunction
        return [float(disjunction(case["element"]["data"][0], t)) for t in image.tolist()]
    masks = [array(each, case["dtype"]) for each in case.get("others", {}).values()]
    element = [array(case["element"], float)] if "element" in case else []
    logic = [] if case["logic"] == "none" else [case["logic"]]
    function = getattr(reference, case["operator"])
    result = np.array(function(image, *masks, *element, *logic, **case.get("options", {})), object)
    return [str(x) if math.isinf(x) else int(x) if x % 1 == 0 else float(x) for x in result.flat]


@pytest.mark.parametrize(
    "words",
    [
        "--operator geodesic_erosion --operator granulometry --operator is_open --dtype uint8",
        "--operator erosion --option iterations --option axes --option origin --dtype bool --flat",
        "--operator additive_erosion --dtype int64 --ndim 1",
        "--operator disjunction --operator alpha_cut --operator union --dtype float32",
    ],
)
def test_derived_operators_by_vectors(words, tmp_path):
    fixed = ["vectors", "--logic", "product", "--level", "quick", "--out", str(tmp_path)]
    assert cli.main([*fixed, *words.split()]) == 0
    report = verify(answer(tmp_path, from_the_reference))
    assert report["verdict"] == "conforms"
    operators = set(words.split()) & {*SIGNATURES, "disjunction"}
    assert judged(report) == operators
    assert ("--option" in words) == ("axes" in {family["id"] for family in report["families"]})
    assert failed(verify(answer(tmp_path, lambda case: [7] * len(case["expected"])))) == operators


@pytest.mark.parametrize(
    "change", [{"options": {"size": 9}}, {"id": "derived.none"}, {"dtype": "int8"}]
)
def test_a_derived_vector_that_was_edited_is_refused(change, tmp_path):
    words = "vectors --operator geodesic_dilation --flat --dtype bool --level quick --out"
    assert cli.main([*words.split(), str(tmp_path)]) == 0
    document = json.loads((tmp_path / "vectors.json").read_text())
    document["cases"] = [document["cases"][0] | change]
    (tmp_path / "vectors.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match="its id"):
        verify(answer(tmp_path, lambda case: case["expected"]))


@pytest.mark.parametrize(
    ("arguments", "options", "words"),
    [
        (("reconstruction", [0.5], [1]), {}, "needs mask="),
        (("gradient", [0.5]), {}, "needs an element"),
        (("gradient", [0.5], [1]), {"size": 2}, "unknown option"),
        (("union", [0.5]), {"second": [0.5, 1]}, "shape"),
    ],
)
def test_replay_refuses_a_bad_derived_call(arguments, options, words):
    with pytest.raises(InputError, match=words):
        replay(reference, *arguments, **options)
