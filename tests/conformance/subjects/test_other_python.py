"""A subject in another interpreter, tensors as results, and derived operators by the protocol."""

import ast
import json
import os
import shlex
import sys
import venv
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from fuzzymorph import InputError
from fuzzymorph.conformance import certify, standalone
from fuzzymorph.conformance.standalone import frames
from fuzzymorph.conformance.standalone.arrays import as_answer
from fuzzymorph.conformance.subjects import Call, in_process, open_subject, protocol

SOURCE = """
import importlib.util
import numpy as np
versions = {"ours": importlib.util.find_spec("fuzzymorph") is not None}
logics, dtypes, ndims, flat_only = ["godel"], ["uint8"], [2], True
def reflection(image, out=None):
    if out is None:
        return np.flip(image.ravel(order="K").reshape(image.shape)).copy()
    out[...] = np.flip(image).copy()
def complement(image, logic):
    image[...] = 255 - image
    return image.copy()
def disjunction(a, t):
    return max(a, t)
"""


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """An environment with nothing in it but links to numpy."""
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, symlinks=True)
    (packages,) = folder.glob("lib/python*/site-packages")
    for part in Path(np.__file__).parent.parent.glob("numpy*"):
        (packages / part.name).symlink_to(part)
    return folder


def test_no_case_is_lost_in_an_environment_with_only_numpy(environment, tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    (subject := tmp_path / "mine.py").write_text(SOURCE)
    there, here = (certify(subject, python=each, level="quick") for each in (environment, None))
    assert (there["subject"]["versions"]["ours"], here["subject"]["versions"]["ours"]) == (
        "False",
        "True",
    )
    assert there["groups"] == here["groups"]
    assert "changed_input" in {failure["kind"] for failure in there["failures"]}
    assert f"python={str(environment)!r}" in there["failures"][0]["snippet"]


def test_what_cannot_run_in_another_interpreter_is_bad_input(environment, tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    venv.create(tmp_path / "bare", symlinks=True)
    for subject, python, words in [
        ("json", tmp_path / "bare", "needs an environment with numpy"),
        ("json", tmp_path / "absent", "not a Python interpreter"),
        ("json", "", "is empty"),
        ("scipy", environment, "needs fuzzymorph beside its library"),
        ("mpmath", environment / "bin/python", "no module has that name"),
        (Fraction, environment, "needs the name of a Python file"),
    ]:
        with pytest.raises(InputError, match=words):
            certify(subject, python=python)


@pytest.mark.parametrize(
    "path", sorted(Path(standalone.__file__).parent.glob("*.py")), ids=lambda p: p.name
)
def test_the_standalone_code_keeps_to_python_3_6_and_numpy(path):
    tree = ast.parse(path.read_text(), feature_version=(3, 6))
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            module = getattr(node, "module", None) or node.names[0].name
            assert module not in ("__future__", "dataclasses")
            is_known = module.partition(".")[0] in {*sys.stdlib_module_names, "numpy"}
            assert is_known or module.startswith(standalone.__name__)
        for annotation in (
            getattr(node, "returns", None),
            isinstance(node, ast.arg) and node.annotation,
        ):
            if annotation and not isinstance(annotation, ast.Constant):
                assert not any(
                    word in ast.unparse(annotation) for word in ("|", "list[", "dict[", "tuple[")
                )


@pytest.mark.skipif("OLD_PYTHON" not in os.environ, reason="set OLD_PYTHON to an old interpreter")
def test_an_old_interpreter(tmp_path):
    (subject := tmp_path / "mine.py").write_text(SOURCE)
    there = certify(subject, python=os.environ["OLD_PYTHON"], level="quick")
    assert there["groups"] == certify(subject, level="quick")["groups"]


def test_frames_do_not_name_numpys_modules():
    message = [np.arange(6, dtype=">u2").reshape(2, 3).T, np.zeros((0, 2)), np.float32(0.1)]
    frame = frames.pack(message)
    assert b"numpy" not in frame
    for back, sent in zip(frames.unpack(frames.take(bytearray(frame))), message, strict=True):
        np.testing.assert_array_equal(back, sent, strict=True)


class Tensor:
    """Like torch's, it converts only once it is detached and in main memory."""

    dtype = SimpleNamespace(name="not numpy's")

    def __init__(self, values, obstacles=("gradient", "device")):
        self.values, self.obstacles = values, set(obstacles)

    def detach(self):
        return Tensor(self.values, self.obstacles - {"gradient"})

    def cpu(self):
        return Tensor(self.values, self.obstacles - {"device"})

    def numpy(self):
        if self.obstacles:
            raise RuntimeError(self.obstacles)
        return np.array(self.values, np.float32)


class Half(Tensor):
    dtype = "torch.bfloat16"

    def detach(self):
        return self

    cpu = detach

    def float(self):
        return Tensor(self.values, ())


VALUES = np.array([0.5, 1], np.float32)


@pytest.mark.parametrize(
    "result",
    [
        Tensor(VALUES),
        Half(VALUES),
        [Tensor(0.5), Tensor(1)],
        SimpleNamespace(__cuda_array_interface__={}, get=lambda: VALUES),
        SimpleNamespace(__array_interface__=VALUES.__array_interface__),
        SimpleNamespace(__dlpack__=VALUES.__dlpack__, __dlpack_device__=VALUES.__dlpack_device__),
    ],
)
def test_a_tensor_is_a_result(result):
    subject = in_process(SimpleNamespace(dilation=lambda image, element, logic: result))
    outcome = subject.call(Call("dilation", VALUES, np.ones(1), "godel"))
    np.testing.assert_array_equal(outcome.value, VALUES, strict=True)


def test_a_list_keeps_wide_integers_beside_an_infinity():
    answer = as_answer([Fraction(2**62 + 1), -np.inf], (2,), np.dtype("int64"), saturates=True)
    assert answer.tolist() == [2**62 + 1, -(2**63)]
    assert as_answer([Fraction(10**400)], (1,), np.dtype("float64"), saturates=True) == np.inf


def test_a_request_names_its_arguments_as_the_reference_does():
    marker, mask = np.array([1, 0], np.uint8), np.array([2, 2], np.uint8)
    call = Call("geodesic_dilation", marker, np.ones(1), "godel", others={"mask": mask, "size": 3})
    assert json.loads(protocol.encode(protocol.request_message(1, call))) == {
        "id": 1,
        "type": "operator",
        "operator": "geodesic_dilation",
        "logic": "godel",
        "marker": {"dtype": "uint8", "shape": [2], "data": [1, 0]},
        "mask": {"dtype": "uint8", "shape": [2], "data": [2, 2]},
        "element": {"shape": [1], "data": [1], "fractions": ["1/1"]},
        "size": 3,
    }


def test_derived_operators_by_the_protocol():
    program = shlex.join([sys.executable, str(Path(__file__).parent / "programs" / "derived.py")])
    report = certify(command=program, level="quick")
    assert report["verdict"] == "conforms"
    assert {group["operator"] for group in report["groups"] if group["counts"]["passed"]} == {
        *("geodesic_erosion", "granulometry", "is_closed", "translation"),
        *("additive_dilation", "disjunction"),
    }
    assert {"axes", "iterations", "overflow"} <= {family["id"] for family in report["families"]}


def test_a_module_is_found_in_the_current_folder(environment, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "frames.py").write_text("conjunction = min")
    with open_subject("frames", python=environment) as subject:
        assert subject.claims.connectives == ("conjunction",)
