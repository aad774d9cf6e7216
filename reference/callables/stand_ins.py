"""What a traced function finds in place of the functions of builtins, `math` and numpy."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial, reduce
from itertools import pairwise
from typing import Any

from fuzzymorph.reference.callables.rules import RULES
from fuzzymorph.reference.callables.session import current_session
from fuzzymorph.reference.callables.values import (
    Constant,
    Traced,
    apply,
    call_ufunc,
    elementwise,
    is_array,
    is_finite,
    is_float,
    is_numpy,
    numpy,
    objects,
    raw,
    scalar,
    with_rules,
)
from fuzzymorph.reference.formulas import functions
from fuzzymorph.reference.formulas.tracing import STEPS, Symbolic, Untraceable, stop

_Function = Callable[..., Any]
_SMALL_ARRAY = 64
_MATH_NAMES = {
    "pow": "power",
    **{f"a{n}": f"arc{n}" for n in ["sin", "cos", "tan", "sinh", "tanh"]},
}


def _is_traced(x: object) -> bool:
    return isinstance(x, Symbolic)


def _has_grades(*values: Any) -> bool:
    for value in values:
        if is_array(value):
            if value.dtype == object:
                return True
        elif _is_traced(value) or (isinstance(value, list | tuple) and _has_grades(*value)):
            return True
    return False


class _StandInType(type):
    """A stand-in for a type, which is still that type to `isinstance` and to numpy."""

    original: type
    convert: _Function

    def __call__(cls, *arguments: Any, **options: Any) -> Any:
        return cls.convert(*arguments, **options)

    def __getattr__(cls, name: str) -> Any:
        return numpy().dtype(cls.original) if name == "dtype" else getattr(cls.original, name)

    def __instancecheck__(cls, instance: Any) -> bool:
        return _isinstance(instance, cls.original)

    def __eq__(cls, other: object) -> bool:
        return other is cls or other is cls.original

    def __hash__(cls) -> int:
        return hash(cls.original)


def _type_stand_in(original: type, convert: _Function) -> type:
    return _StandInType(original.__name__, (), {"original": original, "convert": convert})


def _example(x: Any) -> Any:
    """A value of the type that an ordinary call on floats would have here."""
    if not _is_traced(x):
        return raw(x)
    current_session.get().tests_types = True
    return numpy().float64(0.5) if is_numpy(x) else 0.5


def _isinstance(x: Any, kinds: Any) -> bool:
    return isinstance(_example(x), kinds)


def _float(x: Any = 0.0) -> Any:
    return with_rules(scalar(x), of_numpy=False)


_FLOAT = _type_stand_in(float, _float)


def _type(*arguments: Any) -> Any:
    found: Any = type(*[_example(x) for x in arguments])
    return _FLOAT if found is float else found


def _extremum(name: str, original: _Function) -> _Function:
    """`min` or `max` as one node of the formula, and not as a branch."""

    def of_two(x: Any, y: Any) -> Any:
        x, y = scalar(x), scalar(y)
        if _has_grades(x, y) and is_finite(x) and is_finite(y) and is_numpy(x) == is_numpy(y):
            return apply(name, original, x, y, of_numpy=is_numpy(x))
        return original(x, y)

    def stand_in(*values: Any, **options: Any) -> Any:
        items = list(values[0] if len(values) == 1 else values)
        if options or not items or any(isinstance(item, list | tuple) for item in items):
            return original(items, **options)
        return reduce(of_two, items)

    return stand_in


def _log(x: Any, base: Any = None) -> Any:
    natural = apply("log", math.log, x)
    return natural if base is None else natural / _log(base)


def _hypot(*sides: Any) -> Any:
    return reduce(partial(apply, "hypot", math.hypot), sides, 0)


def _dist(p: Any, q: Any) -> Any:
    return _hypot(*(x - y for x, y in zip(p, q, strict=True)))


def _isclose(x: Any, y: Any, *, rel_tol: Any = None, abs_tol: Any = 0) -> bool:
    if not is_finite(x) or not is_finite(y):
        return bool(x == y)
    rel_tol = Constant(1e-9) if rel_tol is None else rel_tol
    return bool(abs(x - y) <= _max(rel_tol * _max(abs(x), abs(y)), abs_tol))


def _on_example(original: _Function) -> _Function:
    return lambda x: original(0.5 if _is_traced(scalar(x)) else scalar(x))


_max = _extremum("maximum", max)
_PLAIN: dict[Any, Any] = {
    **{
        original: partial(apply, _MATH_NAMES.get(name, name), original)
        for name, original in vars(math).items()
        if _MATH_NAMES.get(name, name) in RULES
    },
    **{
        getattr(functions, name): partial(apply, _MATH_NAMES.get(name, name), original)
        for name in ("sqrt", "power", "exp", "log", "tan", "atan")
        for original in [getattr(functions, name)]
    },
    **{test: _on_example(test) for test in (math.isnan, math.isinf, math.isfinite)},
    math.log: _log,
    math.hypot: _hypot,
    math.dist: _dist,
    math.isclose: _isclose,
    math.fsum: sum,
    min: _extremum("minimum", min),
    max: _max,
    isinstance: _isinstance,
    float: _FLOAT,
    type: _type_stand_in(type, _type),
}
_BY_IDENTITY = {id(original): stand_in for original, stand_in in _PLAIN.items()}


class _Ufunc:
    def __init__(self, original: Any) -> None:
        self.original = original

    def __call__(self, *operands: Any, **options: Any) -> Any:
        if not _has_grades(*operands) and any(numpy().ndim(x) for x in operands):
            return self.original(*map(raw, operands), **options)
        return call_ufunc(self.original, *operands, **options)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.original, name)


def _as_numpy(x: Any) -> Any:
    is_number = _is_traced(x) or is_float(x) or type(x) in (int, Fraction)
    return with_rules(x, of_numpy=True) if is_number else x


@cache
def _array_type() -> type:
    def astype(array: Any, dtype: Any, *arguments: Any, **options: Any) -> Any:
        if array.dtype == object and numpy().dtype(dtype) == "float64":
            return as_array(array)
        return numpy().asarray(array).astype(dtype, *arguments, **options)

    return type("ndarray", (numpy().ndarray,), {"astype": astype})


def as_array(x: Any) -> Any:
    """An array of objects that stands for one of float64."""
    array = objects(x).copy()
    for index in numpy().ndindex(array.shape):
        array[index] = _as_numpy(scalar(array[index]))
    return array.view(_array_type())


def _converter(original: _Function) -> _Function:
    def stand_in(x: Any, dtype: Any = None, **options: Any) -> Any:
        if _has_grades(x) and (dtype is None or numpy().dtype(dtype) in (float, object)):
            return original(as_array(x), **options).view(_array_type())
        return original(x, **options, **({} if dtype is None else {"dtype": dtype}))

    return stand_in


def _filler(original: _Function) -> _Function:
    """np.zeros and its like, whose result may be given grades to hold."""

    def stand_in(first: Any, *arguments: Any, **options: Any) -> Any:
        if _has_grades(first):
            first = numpy().zeros(objects(first).shape)
        if arguments and _has_grades(arguments[0]):
            return as_array(numpy().broadcast_to(objects(arguments[0]), original(first, 0).shape))
        made = original(first, *map(raw, arguments), **options)
        return as_array(made) if made.dtype == float and made.size <= _SMALL_ARRAY else made

    return stand_in


def _where(condition: Any, then: Any, otherwise: Any) -> Any:
    return as_array(elementwise(lambda holds, x, y: x if holds else y, condition, then, otherwise))


def _select(condlist: Any, choicelist: Any, default: Any = 0) -> Any:
    for condition, choice in reversed(list(zip(condlist, choicelist, strict=True))):
        default = _where(condition, choice, default)
    return default


def _clip(a: Any, a_min: Any = None, a_max: Any = None, out: Any = None, **bounds: Any) -> Any:
    np = numpy()
    for ufunc, bound in (
        (np.maximum, bounds.get("min", a_min)),
        (np.minimum, bounds.get("max", a_max)),
    ):
        if bound is not None:
            a = call_ufunc(ufunc, a, bound, out=out)
    return a


def _np_isclose(a: Any, b: Any, rtol: Any = 1e-5, atol: Any = 1e-8) -> Any:
    def at(x: Any, y: Any) -> Any:
        finite = is_finite(x) and is_finite(y)
        return numpy().bool_(abs(x - y) <= atol + rtol * abs(y) if finite else x == y)

    return elementwise(at, a, b)


def _nan_to_num(x: Any, copy: bool = True, **options: Any) -> Any:
    def at(value: Any) -> Any:
        return _as_numpy(value if is_finite(value) else numpy().nan_to_num(value, **options))

    return elementwise(at, x)


def _interp(x: Any, xp: Any, fp: Any, left: Any = None, right: Any = None) -> Any:
    points = list(zip(map(_as_numpy, xp), map(_as_numpy, fp), strict=True))

    def at(value: Any) -> Any:
        if value < points[0][0]:
            return points[0][1] if left is None else left
        for (x0, y0), (x1, y1) in pairwise(points):
            if value < x1:
                return y0 + (value - x0) * ((y1 - y0) / (x1 - x0))
        return right if right is not None and value > points[-1][0] else points[-1][1]

    return elementwise(at, x)


def _norm(x: Any, ord: Any = None) -> Any:
    sizes, p = [abs(entry) for entry in as_array(x).flat], 2 if ord is None else ord
    return _max(sizes) if p == math.inf else sum(size**p for size in sizes) ** (Fraction(1) / p)


def vectorized(function: _Function) -> _Function:
    """What `np.vectorize` makes of a function: it hands it Python's floats."""

    def stand_in(*operands: Any, **options: Any) -> Any:
        def at(*point: Any) -> Any:
            return function(*(_float(x) if is_numpy(x) else x for x in point), **options)

        return as_array(elementwise(at, *operands))

    return stand_in


def _numpy_stand_in(original: Any, name: str) -> Any:
    if name in ("array", "asarray", "asanyarray", "ascontiguousarray", "atleast_1d"):
        return _converter(original)
    if name.removesuffix("_like") in ("zeros", "ones", "empty", "full"):
        return _filler(original)
    if name == "float64":
        return _type_stand_in(original, lambda x=0.0: scalar(as_array(x)))
    if name == "vectorize":
        return lambda function, *_, **__: vectorized(function)
    if name == "isscalar":
        return lambda x: original(_example(x))
    replacements: dict[str, _Function] = {
        "where": _where,
        "select": _select,
        "clip": _clip,
        "isclose": _np_isclose,
        "allclose": lambda *arguments, **options: numpy().all(_np_isclose(*arguments, **options)),
        "nan_to_num": _nan_to_num,
        "interp": _interp,
        "norm": _norm,
        **dict.fromkeys(("round", "around"), lambda *_, **__: stop(Untraceable(STEPS))),
    }
    if name not in replacements:
        return None

    def stand_in(*arguments: Any, **options: Any) -> Any:
        traced = _has_grades(*arguments, *options.values())
        return (replacements[name] if traced else original)(*arguments, **options)

    return stand_in


def stand_in_for(original: Any) -> Any:
    """The stand-in for a function or type of a library, or None if it needs none."""
    if id(original) in _BY_IDENTITY:
        return _BY_IDENTITY[id(original)]
    if numpy() is None or isinstance(original, Traced) or not callable(original):
        return None
    if isinstance(original, numpy().ufunc):
        return _Ufunc(original)
    name = getattr(original, "__name__", None)
    module = numpy().linalg if name == "norm" else numpy()
    if isinstance(name, str) and vars(module).get(name) is original:
        return _numpy_stand_in(original, name)
    return None
