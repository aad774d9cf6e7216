"""numba's undocumented API is used in one file, and each piece that it uses still exists."""

import ast
import pkgutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
INTERNALS = ROOT / "fast/kernels/numba_internals.py"
DOCUMENTED = {"numba", "numba.njit", "numba.types", "numba.extending.register_jitable"}
CONTEXT = "numba.core.cpu.CPUContext"


def numba_names(source):
    """The dotted names that a module takes from numba, methods of a lowering context included."""
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Import(names):
                yield from (x.name for x in names if x.name.split(".")[0] == "numba")
            case ast.ImportFrom(str(module), names) if module.split(".")[0] == "numba":
                yield from (f"{module}.{x.name}" for x in names)
            case ast.Attribute(ast.Name("numba"), name):
                yield f"numba.{name}"
            case ast.Attribute(ast.Name("context"), name):
                yield f"{CONTEXT}.{name}"


# The source is parsed and not imported, so that one missing piece does not hide the others.
USED = [
    *sorted(set(numba_names(INTERNALS.read_text("utf-8")))),
    "numba.core.codegen.JITCPUCodegen.magic_tuple",
    "numba.core.cpu.CPUContext.codegen",
    "numba.core.cpu.CPUTargetOptions._nrt",
    "numba.core.cpu.CPUTargetOptions.no_cfunc_wrapper",
    "numba.core.datamodel.manager.DataModelManager.lookup",
    "numba.core.datamodel.models.PrimitiveModel.get_value_type",
    "numba.core.registry.CPUTarget.target_context",
]


@pytest.mark.parametrize("name", USED)
def test_numba_still_has(name):
    try:
        pkgutil.resolve_name(name)
    except (ImportError, AttributeError):
        pytest.fail(f"numba no longer has {name}: mend {INTERNALS.relative_to(ROOT)}")


def test_the_target_features_are_still_the_third_part_of_magic_tuple():
    from llvmlite import binding
    from numba import config

    from fuzzymorph.fast.kernels.numba_internals import target_has

    if config.CPU_NAME or config.CPU_FEATURES:
        pytest.skip("numba was told to compile for another processor")
    host = binding.get_host_cpu_features()
    # numba may turn the AVX features off.
    present = [name for name, has in host.items() if has and not name.startswith("avx")]
    assert present
    assert all(map(target_has, present))
    assert not any(target_has(name) for name, has in host.items() if not has)


@pytest.mark.parametrize(
    "source",
    ["import numba.core", "from numba import core", "numba.core.x", "context.make_array(t)"],
)
def test_a_use_of_the_internals_is_noticed(source):
    assert set(numba_names(source)) - DOCUMENTED


def test_no_other_file_uses_the_internals():
    folders = ["app", "benchmarks", "conformance", "examples", "fast", "laws", "reports"]
    sources = {
        path: text
        for folder in folders
        for path in (ROOT / folder).rglob("*.py")
        if path != INTERNALS and "numba" in (text := path.read_text("utf-8"))
    }
    assert sources
    uses = {path.name: set(numba_names(text)) - DOCUMENTED for path, text in sources.items()}
    assert {name: found for name, found in uses.items() if found} == {}
