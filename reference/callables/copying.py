"""Copies a user's function, and all that it reaches, with stand-ins for floats and libraries.

Only the copy is traced. Nothing is patched, so other threads and later calls see no change.
"""

from __future__ import annotations

import builtins
import math
import sys
import sysconfig
from abc import ABC
from contextlib import suppress
from functools import cached_property, lru_cache, partial
from types import (
    CellType,
    CodeType,
    FunctionType,
    GetSetDescriptorType,
    MemberDescriptorType,
    MethodType,
    ModuleType,
    SimpleNamespace,
)
from typing import Any, Generic

from fuzzymorph.reference.callables.session import Session
from fuzzymorph.reference.callables.stand_ins import stand_in_for, vectorized
from fuzzymorph.reference.callables.state import Unsteady, is_unsteady
from fuzzymorph.reference.callables.values import Constant, Traced, is_float, numpy
from fuzzymorph.reference.formulas.tracing import as_formula
from fuzzymorph.reference.reals import Real

_LIBRARIES = {"fuzzymorph", "numpy", "scipy", "numba", "mpmath", "sympy", "pandas", "torch", "jax"}
_LONGEST_CONTAINER = 1000
_CACHED: type = type(lru_cache(len))
_CLASS_MACHINERY = ("__slots__", "__init_subclass__", "__abstractmethods__", "__del__")


def is_library(module: str | None) -> bool:
    """Whether a module's code runs as it is. A user's file may have a standard module's name."""
    top = (module or "").partition(".")[0]
    if top not in sys.stdlib_module_names:
        return top in _LIBRARIES
    file = getattr(sys.modules.get(top), "__file__", None)
    return file is None or file.startswith(sysconfig.get_path("stdlib"))


class _Module:
    def __init__(self, module: ModuleType, copier: Copier) -> None:
        self.__original, self.__copier = module, copier

    def __getattr__(self, name: str) -> Any:
        return self.__copier.copy(getattr(self.__original, name))


class Globals(dict[str, Any]):
    """A module's names, each copied when it is first used."""

    def __init__(self, original: dict[str, Any], copier: Copier) -> None:
        self.original, self.copier = original, copier
        own = {**vars(builtins), "__import__": self._import}
        super().__init__(__name__=original.get("__name__", ""), __builtins__=own)

    def __missing__(self, name: str) -> Any:
        source = self.original if name in self.original else vars(builtins)
        self[name] = self.copier.copy(source[name])
        return self[name]

    def _import(self, name: str, _: Any = None, __: Any = None, *arguments: Any) -> Any:
        return self.copier.copy(__import__(name, self.original, None, *arguments))


class Copier:
    def __init__(self, session: Session) -> None:
        self.session = session
        # By id. The original is kept too, so that its id is not used again.
        self._copies: dict[int, tuple[Any, Any]] = {}
        self._globals: dict[int, Globals] = {}

    def copy(self, original: Any) -> Any:
        if id(original) not in self._copies:
            # A container that holds itself finds the original.
            self._remember(original, original)
            self._remember(original, self._copy(original))
        return self._copies[id(original)][1]

    def holders(self) -> list[Any]:
        """The copies so far, in which the function could keep something between calls."""
        copies = (copy for original, copy in self._copies.values() if copy is not original)
        return [*self._globals.values(), *(x for x in copies if not isinstance(x, Traced))]

    def _remember(self, original: Any, copy: Any) -> Any:
        self._copies[id(original)] = original, copy
        return copy

    def _copy(self, x: Any) -> Any:
        kind = type(x)
        if is_float(x):
            return Constant(x) if math.isfinite(x) else x
        if (stand_in := stand_in_for(x)) is not None:
            return stand_in
        if is_unsteady(x):
            return Unsteady()
        if isinstance(x, type):
            return self._class(x) if _is_plain_class(x) else x
        if isinstance(x, tuple | list | dict) and len(x) <= _LONGEST_CONTAINER:
            return self._container(x)
        match x:
            case Real():
                return Traced(as_formula(x))
            case ModuleType():
                return _Module(x, self)
            case CodeType():
                self.session.catches_errors |= bool(x.co_exceptiontable)
                return x.replace(co_consts=tuple(map(self._literal, x.co_consts)))
            case FunctionType():
                return x if is_library(x.__globals__.get("__name__")) else self._function(x)
            case MethodType():
                return MethodType(self.copy(x.__func__), self.copy(x.__self__))
            case partial():
                return partial(self.copy(x.func), *self.copy(x.args), **self.copy(x.keywords))
            case staticmethod() | classmethod():
                return kind(self.copy(x.__func__))
            case property():
                return property(self.copy(x.fget), self.copy(x.fset))
            case cached_property():
                return property(self.copy(x.func))
            case SimpleNamespace():
                return SimpleNamespace(**self.copy(vars(x)))
        if kind is _CACHED:
            return self.copy(x.__wrapped__)
        if numpy() is not None and kind is numpy().vectorize:
            return vectorized(self.copy(x.pyfunc))
        if kind.__module__.startswith("numba.") and hasattr(x, "py_func"):
            return self.copy(x.py_func)
        return self._instance(x) if _is_plain_class(kind) else x

    def _literal(self, x: Any) -> Any:
        # `a in {0, 1}` would hash the grade.
        return self.copy(tuple(x) if isinstance(x, frozenset) else x)

    def _container(self, x: Any) -> Any:
        if isinstance(x, dict):
            if type(x) is not dict and not is_library(type(x).__module__):
                return x
            copy = self._remember(x, x.copy())
            copy.update({key: self.copy(value) for key, value in x.items()})
            return copy
        if hasattr(x, "_make"):
            return x._make(map(self.copy, x))
        return type(x)(map(self.copy, x)) if type(x) in (tuple, list) else x

    def _function(self, function: FunctionType) -> FunctionType:
        names = function.__globals__
        if id(names) not in self._globals:
            self._globals[id(names)] = Globals(names, self)
        originals = function.__closure__ or ()
        # Two functions that share a variable must go on sharing it.
        new = [cell for cell in originals if id(cell) not in self._copies]
        for cell in new:
            self._remember(cell, CellType())
        code, cells = self.copy(function.__code__), tuple(map(self.copy, originals))
        copy = FunctionType(code, self._globals[id(names)], function.__name__, None, cells)
        self._remember(function, copy)
        for cell in new:
            with suppress(ValueError):  # the variable has no value yet
                self.copy(cell).cell_contents = self.copy(cell.cell_contents)
        copy.__defaults__ = self.copy(function.__defaults__)
        copy.__kwdefaults__ = self.copy(function.__kwdefaults__)
        vars(copy).update(self.copy(vars(function)))
        return copy

    def _class(self, original: type) -> type:
        """A class of its own: a subclass would show in the original's registries."""
        bases = tuple(self.copy(base) for base in original.__bases__ if _is_plain_class(base))
        copy: type = self._remember(original, type(original.__name__, bases, {}))
        for name, member in vars(original).items():
            is_slot = isinstance(member, MemberDescriptorType | GetSetDescriptorType)
            if not is_slot and name not in _CLASS_MACHINERY:
                setattr(copy, name, self.copy(member))
        return copy

    def _instance(self, original: Any) -> Any:
        copy = self._remember(original, object.__new__(self.copy(type(original))))
        state: Any = object.__getstate__(original)
        for fields in state if isinstance(state, tuple) else [state]:
            vars(copy).update({name: self.copy(value) for name, value in (fields or {}).items()})
        return copy


def _is_plain_class(kind: type) -> bool:
    """Whether it is the user's, and inherits no behaviour from a library."""
    ancestors = [base for base in kind.__mro__ if base not in (object, ABC, Generic)]
    return kind in ancestors and all(
        not is_library(base.__module__) and _is_python(base) for base in ancestors
    )


def _is_python(kind: type) -> bool:
    """A class written in C keeps state that cannot be copied."""
    return "__dict__" in vars(kind) or "__slots__" in vars(kind) or kind.__base__ is not object
