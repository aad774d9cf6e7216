"""The adapters of libraries that the tests cannot install, on stand-ins with their signatures.

`make libraries` runs the real ones.
"""

import sys
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import ndimage

from fuzzymorph import InputError, reference
from fuzzymorph.conformance.subjects import Call, ConnectiveCall, in_process, open_subject

ADAPTERS = "fuzzymorph.conformance.subjects.adapters"
MODES = {"reflect": "mirror", "replicate": "nearest", "circular": "wrap"}
IMAGE = np.random.default_rng(0).integers(0, 9, (5, 6)) / 8
HOOK = np.array([[0.0, 0, 0], [0, 1, 1], [0, 1, 0]])
POINTS = np.array([[0, 0], [0.25, 0.5], [0.75, 0.5], [1, 0.125], [0.5, 0]])


class Tensor(np.ndarray):
    def numpy(self):
        return np.asarray(self)


def from_numpy(array):
    if not array.dtype.isnative or min(array.strides) < 0:
        raise ValueError("torch has no such tensor")
    return array.view(Tensor)


def stage(function, empty):
    def run(
        tensor,
        kernel,
        structuring_element=None,
        origin=None,
        border_type="geodesic",
        border_value=0.0,
    ):
        (((*rows,),),) = tensor
        shift = np.subtract(origin, np.array(kernel.shape) // 2) if origin else (0, 0)
        result = function(
            np.array(rows),
            footprint=kernel,
            structure=structuring_element,
            origin=list(shift),
            mode=MODES.get(border_type, "constant"),
            cval=empty if border_type == "geodesic" else border_value,
        )
        return result[None, None].view(Tensor)

    return run


dilation, erosion = stage(ndimage.grey_dilation, -np.inf), stage(ndimage.grey_erosion, np.inf)


def opening(tensor, *given, **options):
    return dilation(erosion(tensor, *given, **options), *given, **options)


def reconstruction(seed, mask, kernel, method="dilation", num_iters=None):
    if method == "erosion":
        return -reconstruction(-seed, -mask, kernel, num_iters=num_iters)
    for _ in range(seed.size if num_iters is None else num_iters):
        seed = np.minimum(np.maximum(seed, dilation(seed, kernel)), mask)
    return seed


def plain(function):
    return lambda: function


def stabilised(function):
    return lambda stable=True: lambda a, t: function(a + 1e-4 * stable * (1 - a), t)


def norm(logic, connective):
    exact = np.vectorize(getattr(reference.logic(logic), connective), [float])
    return plain(SimpleNamespace(compute=exact))


MORPHOLOGY = SimpleNamespace(
    dilation=dilation,
    erosion=erosion,
    opening=opening,
    top_hat=lambda tensor, *given, **options: tensor - opening(tensor, *given, **options),
    reconstruction=reconstruction,
)
FUZZY_OPS = SimpleNamespace(
    AndMin=plain(np.minimum),
    OrLuk=plain(lambda a, t: np.minimum(a + t, 1)),
    AndProd=stabilised(np.multiply),
    ImpliesReichenbach=stabilised(lambda a, t: 1 - a + a * t),
    NotStandard=plain(lambda t: 1 - t),
)
NORMS = {
    "godel": ("Minimum", "Maximum"),
    "product": ("AlgebraicProduct", "AlgebraicSum"),
    "lukasiewicz": ("BoundedDifference", "BoundedSum"),
    "drastic": ("DrasticProduct", "DrasticSum"),
    "einstein": ("EinsteinProduct", "EinsteinSum"),
    "hamacher(gamma=0)": ("HamacherProduct", "HamacherSum"),
    "nilpotent_minimum": ("NilpotentMinimum", "NilpotentMaximum"),
}


@pytest.fixture
def installed(monkeypatch):
    """Puts modules in place of the real ones, for adapters that are then imported afresh."""

    def forget():
        for name in ("kornia", "ltn", "pyfuzzylite"):
            sys.modules.pop(f"{ADAPTERS}.{name}", None)

    def install(modules):
        for name, module in modules.items():
            monkeypatch.setitem(sys.modules, name, module)

    forget()
    yield install
    forget()


@pytest.fixture
def with_torch(installed, monkeypatch):
    torch = SimpleNamespace(from_numpy=from_numpy, Tensor=Tensor)
    installed({"torch": torch, "kornia.morphology": MORPHOLOGY, "ltn.fuzzy_ops": FUZZY_OPS})
    monkeypatch.setattr("importlib.metadata.version", lambda name: "1.0")


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"origin": (2, 1)},
        *({"border": border} for border in ("mirror", "nearest", "wrap")),
        {"border": "constant", "cval": 0.75},
    ],
)
@pytest.mark.parametrize("operator", ["dilation", "erosion", "opening"])
def test_kornia_conforms_once_each_stage_is_clipped(with_torch, operator, options):
    element = np.array([[0, 0.25, 0], [0.5, 1, 1], [0, 0.75, 0]])
    call = Call(operator, IMAGE, element, "lukasiewicz", layout="reversed", **options)
    expected = getattr(reference, operator)(IMAGE, element, "lukasiewicz", **options)
    assert in_process("kornia:conforming").call(call).value.tolist() == expected


@pytest.mark.parametrize(
    "operator",
    ["reconstruction", "reconstruction_by_erosion", "geodesic_dilation", "geodesic_erosion"],
)
def test_kornia_spreads_a_marker_our_way(with_torch, operator):
    marker = np.full(IMAGE.shape, float("erosion" in operator))
    marker[2, 2] = IMAGE[2, 2] = 0.5
    options = {"size": 2} if "geodesic" in operator else {}
    outcome = in_process("kornia").call(
        Call(operator, marker, HOOK, "godel", others={"mask": IMAGE, **options})
    )
    assert outcome.value.tolist() == getattr(reference, operator)(marker, IMAGE, HOOK, **options)


@pytest.mark.parametrize(
    ("operator", "element", "logic", "expected"),
    [
        ("dilation", [1, 0, 0], "godel", [0.25, -np.inf]),
        ("opening", [0.5], "lukasiewicz", [1, 0.25]),
        ("white_top_hat", [1, 1, 1], "godel", [0.75, 0]),
        ("additive_dilation", [-np.inf, 3, -np.inf], "none", [4, 3.25]),
    ],
)
def test_kornias_infinities_and_unclipped_stages_are_not_hidden(
    with_torch, operator, element, logic, expected
):
    call = Call(operator, np.array([[1, 0.25]]), np.array([element], float), logic)
    assert in_process("kornia").call(call).value.tolist() == [expected]


def test_kornia_is_not_asked_for_more_padding_than_its_manual_allows(with_torch):
    subject, image = in_process("kornia"), np.ones((1, 4))
    statuses = [
        subject.call(Call("erosion", image, HOOK, "godel", border=x)).status
        for x in ("mirror", "wrap")
    ]
    assert statuses == ["unsupported", "value"]


def error_of(name, connective, logic):
    points = POINTS[:, :1] if connective == "negation" else POINTS
    got = in_process(name).call(ConnectiveCall(connective, logic, points)).value
    exact = getattr(reference.logic(logic), connective)
    return max(abs(x - float(exact(*point))) for x, point in zip(got, points.tolist(), strict=True))


@pytest.mark.parametrize(
    ("connective", "logic", "is_biased"),
    [
        ("conjunction", "godel", False),
        ("disjunction", "lukasiewicz", False),
        ("negation", "godel", False),
        ("conjunction", "product", True),
        ("implication", "reichenbach", True),
    ],
)
def test_ltn_is_stabilised_by_default_only(with_torch, connective, logic, is_biased):
    assert (error_of("ltn", connective, logic) > 0) == is_biased
    assert error_of("ltn:conforming", connective, logic) == 0


def test_ltn_has_only_the_implication_of_reichenbach(with_torch):
    call = ConnectiveCall("conjunction", "reichenbach", POINTS)
    assert in_process("ltn").call(call).status == "unsupported"


def test_pyfuzzylites_norms_go_by_our_names(installed):
    classes = {
        name: norm(logic, connective)
        for logic, names in NORMS.items()
        for name, connective in zip(names, ("conjunction", "disjunction"), strict=True)
    }
    hedge = plain(SimpleNamespace(hedge=lambda t: 1 - t))
    installed({"fuzzylite": SimpleNamespace(__version__="8", Not=hedge, **classes)})
    for logic in NORMS:
        for connective in ("conjunction", "disjunction", "negation"):
            assert error_of("pyfuzzylite", connective, logic) == 0


@pytest.mark.parametrize(
    ("name", "module", "remedy"),
    [
        ("kornia", "kornia.morphology", 'pip install ".[torch-peers]"'),
        ("ltn", "ltn.fuzzy_ops", 'pip install ".[torch-peers]"'),
        ("pyfuzzylite", "fuzzylite", "--python"),
    ],
)
def test_a_missing_library_is_named_with_its_remedy(installed, name, module, remedy):
    installed({module: None})
    with pytest.raises(InputError) as raised:
        in_process(name)
    assert remedy in str(raised.value)


def test_pyfuzzylites_adapter_runs_as_a_file_in_another_interpreter(tmp_path, monkeypatch):
    (tmp_path / "fuzzylite.py").write_text(
        "__version__ = '8'\n"
        "def __getattr__(name):\n"
        "    return type(name, (), {'compute': lambda self, a, t: a * t})\n"
    )
    monkeypatch.chdir(tmp_path)
    with open_subject("pyfuzzylite", python=sys.executable) as subject:
        outcome = subject.call(ConnectiveCall("conjunction", "product", POINTS))
    assert outcome.value.tolist() == POINTS.prod(axis=1).tolist()
