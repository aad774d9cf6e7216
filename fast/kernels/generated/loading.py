"""Compiling LLVM code for a code path, and loading it into this process."""

import os
import threading
from collections.abc import Callable
from typing import Any

import llvmlite
from llvmlite import binding

from fuzzymorph.fast.kernels.generated import disk_cache
from fuzzymorph.fast.kernels.numba_internals import target_processor

# Each path is compiled for the plainest processor that has it, whatever this one has besides.
_PROCESSORS = {
    "avx512": ("x86-64-v4", "+avx512vbmi"),
    "avx2": ("x86-64-v3", "-fma,-f16c,-bmi,-bmi2,-lzcnt,-movbe"),
    "portable": ("x86-64", ""),
}

_TRIPLE = binding.get_process_triple()

_lock = threading.Lock()
if hasattr(os, "register_at_fork"):
    # A fork waits for a compilation to end, or the child would inherit LLVM's locks while held.
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release
    )


def _machine(name: str, features: str) -> Any:
    target = binding.Target.from_triple(_TRIPLE)
    return target.create_target_machine(name, features, opt=2, jit=True)


def _parsed(text: str) -> Any:
    module = binding.parse_assembly(text, binding.create_context())
    module.triple = _TRIPLE
    module.verify()
    return module


def compiled(
    key: str, path: str, text: Callable[[], str], entry: str, signature: Any, native: bool = False
) -> Any:
    """The function `entry` of the module `text()`, as a ctypes function of that signature.

    It is cached on disk by `key`, which must change whenever the text would. If `native`, it is
    compiled for the processor that numba compiles for, and not for the path.
    """
    processor = target_processor() if native else _PROCESSORS[path]
    key = f"{key} {llvmlite.__version__} {_TRIPLE} {processor}"
    code = disk_cache.read(key)
    source = text() if code is None else ""
    with _lock:
        binding.initialize_native_target()
        binding.initialize_native_asmprinter()
        machine = _machine(*processor)
        if code is None:
            code = bytes(machine.emit_object(_parsed(source)))
            disk_cache.write(key, code)
        engine = binding.create_mcjit_compiler(_parsed(""), machine)
        engine.add_object_file(binding.ObjectFileRef.from_data(code))
        engine.finalize_object()
        function = signature(engine.get_function_address(entry))
    function.engine = engine  # which owns the code's memory
    return function
