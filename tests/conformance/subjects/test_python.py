import sys
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest

from fuzzymorph import InputError
from fuzzymorph.conformance.standalone.layouts import LAYOUTS, lay_out
from fuzzymorph.conformance.subjects import Call, ConnectiveCall, in_process

IMAGE = np.array([[1, 2, 3], [1, 2, 3]], np.uint16)
POINTS = np.array([[0.5, 0.25], [0.0, 1.0]])


def identity(image, element, logic):
    return image


def subject(**members):
    return in_process(SimpleNamespace(**{"dilation": identity, **members}))


def dilate(function, image=IMAGE, **options):
    call = Call("dilation", image, np.ones((1, 1)), "godel", **options)
    return subject(dilation=function).call(call)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("image", [IMAGE, IMAGE.T > 1, np.zeros((0, 2))])
def test_a_layout_is_a_copy_with_the_same_values(layout, image):
    copy = lay_out(image, layout)
    assert np.array_equal(copy, image)
    assert not np.shares_memory(copy, image)


def test_the_subject_meets_each_layout():
    seen = {}
    for layout in LAYOUTS:

        def record(image, element, logic, layout=layout):
            seen[layout] = (image.strides, image.flags.writeable, image.dtype.isnative)
            return image

        outcome = dilate(record, layout=layout)
        assert (outcome.value.dtype, outcome.value.tolist()) == (np.uint16, IMAGE.tolist())
    assert seen == {
        "c": ((6, 2), True, True),
        "fortran": ((2, 4), True, True),
        "strided": ((28, 4), True, True),
        "reversed": ((-6, -2), True, True),
        "crop": ((18, 2), True, True),
        "rows": ((6, 2), True, True),
        "permuted": ((2, 4), True, True),
        "readonly": ((6, 2), False, True),
        "broadcast": ((0, 2), False, True),
        "swapped": ((6, 2), True, False),
    }
    with pytest.raises(InputError, match="did you mean 'fortran'"):
        dilate(identity, layout="fortan")


def test_writing_to_an_input_is_noticed_and_spares_the_caller():
    def overwrite(image, element, logic):
        image[0, 0] = element[0, 0] = 0
        return image

    image = IMAGE.copy()
    assert dilate(overwrite, image).findings == {
        "changed_input": "changed its image and its element"
    }
    assert np.array_equal(image, IMAGE)
    assert dilate(identity, np.array([[np.nan]])).findings == {}


def test_output_is_read_from_out_which_may_be_the_input():
    def double(image, element, logic, out=None):
        np.multiply(image, 2, out=out)

    for out in ("image", "separate"):
        outcome = dilate(double, out=out)
        assert (outcome.value.tolist(), outcome.findings) == ((2 * IMAGE).tolist(), {})
    ignored = dilate(lambda image, element, logic, out=None: image * 0, out="separate")
    assert ignored.value.any()
    with pytest.raises(InputError, match="cannot receive the output"):
        dilate(double, out="image", layout="readonly")


def test_only_the_options_that_are_set_are_passed():
    received = []

    def record(image, element, logic, origin="unset", border="unset", cval="unset", **others):
        received.append((origin, border, cval, others))
        return image

    dilate(record, origin=(0, 0), cval=0)
    assert received == [((0, 0), "unset", 0, {})]
    assert dilate(record, top=9).message == "takes no top argument"
    assert subject(options=["top"]).claims.takes("dilation", "top")


@pytest.mark.parametrize(
    ("result", "words"),
    [
        (None, "returned None"),
        (IMAGE.T, "shape (3, 2) in place of (2, 3)"),
        ([[1, 2, 3], [1]], "not an array of numbers"),
        ([[None] * 3] * 2, "not an array of numbers"),
        (IMAGE * 1j, "real numbers"),
        ("text", "real numbers"),
    ],
)
def test_an_answer_that_is_no_image_is_malformed(result, words):
    assert words in dilate(lambda image, element, logic: result).findings["malformed"]


@pytest.mark.parametrize(
    ("image", "result", "expected"),
    [
        (np.uint8([[1]]), [[7]], np.uint8([[7]])),
        (np.uint8([[1]]), [[256]], np.int64([[256]])),
        (np.uint8([[1]]), np.float64([[7]]), np.float64([[7]])),
        (np.float32([[1]]), [[Fraction(1, 3)]], np.float32([[1 / 3]])),
        (np.zeros((0, 3), bool), [], np.zeros((0, 3), bool)),
    ],
)
def test_a_list_takes_the_images_dtype_if_it_fits_and_an_array_keeps_its_own(
    image, result, expected
):
    value = dilate(lambda image, element, logic: result, image).value
    np.testing.assert_array_equal(value, expected, strict=True)


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (NotImplementedError(), "unsupported", "NotImplementedError"),
        (ValueError("two\nlines"), "error", "ValueError: two lines (test_python.py, line"),
        (SystemExit(3), "error", "SystemExit: 3"),
    ],
)
def test_exceptions_are_outcomes(error, status, words):
    def fail(image, element, logic):
        raise error

    outcome = dilate(fail)
    assert (outcome.status, outcome.value) == (status, None)
    assert words in outcome.message


def test_a_print_is_a_finding_beside_the_value():
    outcome = dilate(lambda image, element, logic: print("x") or image)
    assert (outcome.status, list(outcome.findings)) == ("value", ["stray_print"])


@pytest.mark.parametrize(
    "function",
    [
        min,
        lambda a, t: min(a, t),
        lambda a, t, name: {"godel": min}[name](a, t),
        lambda a, t, logic=None: {"godel": min}[logic](a, t),
        lambda a, t, *, logic: {"godel": min}[logic](a, t),
        lambda a, t, p=1: min(a, t) ** p,
    ],
)
def test_a_bare_connective_gets_the_logic_only_if_it_asks(function):
    call = ConnectiveCall("conjunction", "godel", POINTS)
    assert subject(conjunction=function).call(call).value.tolist() == [0.25, 0]


def test_a_connectives_error_names_the_point():
    call = ConnectiveCall("implication", "product", POINTS)
    assert subject(implication=lambda a, s: s / a).call(call).message.endswith("at (0.0, 1.0)")
    assert subject().call(call).message == "has no implication"


def test_a_vectorised_connective_gets_arrays_and_is_watched():
    def overwriting(a, s):
        s[a <= s] = 1
        return s

    call = ConnectiveCall("implication", "godel", np.array([[0.5, 0.25], [0.25, 0.5]]))
    outcome = subject(implication=overwriting, vectorised=True).call(call)
    assert outcome.value.tolist() == [0.25, 1]
    assert outcome.findings == {"changed_input": "changed its arguments"}


def test_claims_are_made_canonical():
    capabilities = subject(
        logics=("Gödel", "godel", "Yager(p=2)"),
        dtypes=[np.uint8, np.dtype("float32"), float, bool],
        ndims={np.int64(2), 1},
        flat_only=["GODEL"],
    ).claims
    assert capabilities.logics == ("godel", "yager(p=2)")
    assert capabilities.dtypes == ("uint8", "float32", "float64", "bool")
    assert capabilities.ndims == (1, 2)
    assert (capabilities.is_flat_only("godel"), capabilities.is_flat_only("yager(p=2)")) == (
        True,
        False,
    )


@pytest.mark.parametrize(
    ("members", "words"),
    [
        ({"logics": "godel"}, "logics must be a list"),
        ({"logics": ["lukasiewich"]}, "in the subject's logics.*lukasiewicz"),
        ({"logics": []}, "logics is empty"),
        ({"dtypes": ["complex128"]}, "unknown dtype"),
        ({"ndims": [0]}, "not a number of dimensions"),
        ({"versions": "1.0"}, "must be a dict"),
        ({"dilation": None}, "has none of dilation"),
        ({"dilation": lambda image, element: image}, r"must take \(image, element, logic\)"),
    ],
)
def test_a_bad_claim_is_bad_input(members, words):
    with pytest.raises(InputError, match=words):
        subject(**members)


@pytest.mark.parametrize(
    ("members", "words"),
    [
        ({"logics": ["product"]}, "the logic godel"),
        ({"dtypes": ["uint8"]}, "uint16"),
        ({"ndims": [1]}, "2-D"),
        ({"borders": ["ignore"]}, "the border wrap"),
        ({"flat_only": True}, "flat elements only"),
        ({"dilation": None, "erosion": identity}, "has no dilation"),
    ],
)
def test_a_call_outside_the_claims_is_unsupported(members, words):
    call = Call("dilation", IMAGE, np.array([[0.5]]), "godel", border="wrap")
    outcome = subject(options=["border"], **members).call(call)
    assert outcome.status == "unsupported"
    assert words in outcome.message


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    (tmp_path / "subject_helper.py").write_text("def same(image, element, logic): return image")
    (tmp_path / "subject_library.py").write_text(
        "from subject_helper import same as dilation\n"
        "__version__ = '3.1'\n"
        "class Other:\n"
        "    def erosion(self, image, element, logic): return image\n"
        "other = Other()\n"
    )
    (tmp_path / "bad_syntax.py").write_text("\ndef (")
    (tmp_path / "bad_import.py").write_text("import absent_dependency")
    (tmp_path / "program").touch()
    return tmp_path


@pytest.mark.parametrize("place", ["subject_library.py", "subject_library"])
def test_a_file_or_module_is_loaded_whole_or_by_member(folder, place):
    whole = in_process(place)
    assert (whole.claims.operators, whole.versions["subject"]) == (("dilation",), "3.1")
    assert whole.opener == f"open_subject('{place}')"
    for member in ("Other", "other"):
        assert in_process(f"{place}:{member}").claims.operators == ("erosion",)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("scipi", "did you mean 'scipy'"),
        ("mahotas:conforming", "unknown variant of mahotas"),
        ("subject_library.py:absent", "defines no absent"),
        ("bad_syntax.py", r"SyntaxError.*bad_syntax.py, line 2"),
        ("bad_import", "No module named 'absent_dependency'"),
        ("./program", "not a Python file.*--command"),
        ("node main.js", "--command"),
    ],
)
def test_a_subject_that_cannot_be_loaded_is_bad_input(folder, name, words):
    with pytest.raises(InputError, match=words):
        in_process(name)


@pytest.mark.parametrize(("name", "encoding"), [("a.PY", "utf-8-sig"), ("b.py", "utf-16")])
def test_a_file_saved_on_windows_loads(folder, name, encoding):
    source = "logics = ['Gödel']\r\nconjunction = min\r\n"
    (folder / name).write_bytes(source.encode(encoding))
    assert in_process(name).claims.logics == ("godel",)


def test_a_file_imports_its_neighbour_and_not_an_installed_namesake(folder):
    for place in ("installed", "checkout"):
        (folder / place).mkdir()
        (folder / place / "subject_namesake.py").write_text(f"__version__ = '{place}'")
    source = "from subject_namesake import __version__\nconjunction = min"
    (folder / "checkout" / "with_neighbour.py").write_text(source)
    sys.path.insert(0, str(folder / "installed"))
    assert in_process("checkout/with_neighbour.py").versions["subject"] == "checkout"


def test_a_file_may_bear_the_name_of_the_library_that_it_wraps(folder):
    (folder / "tabnanny.py").write_text("from tabnanny import check\nconjunction = min")
    assert in_process("tabnanny.py").claims.connectives == ("conjunction",)
