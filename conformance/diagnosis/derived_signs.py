"""Known faults of derived and additive operators, named only where they give the very answer."""

from collections.abc import Callable, Iterator

import numpy as np

from fuzzymorph.conformance.diagnosis.unexplained import Unexplained
from fuzzymorph.conformance.expectation import additive, derived
from fuzzymorph.conformance.expectation.any_operator import compare
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.judging.failures import Cause
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.subjects.calls import Array

_TRIED = 6  # results for each operator and dtype
_Model = Callable[[Result, Profile], Array | None]


def derived_signs(unexplained: Unexplained) -> Iterator[Cause]:
    """A cause for each known fault that reproduces every wrong value of some answer."""
    profile = unexplained.profile
    for sentence, model in _MODELS.items():
        alike: dict[tuple[str, str], list[Result]] = {}
        for result in unexplained.left:
            if not result.case.is_basic:
                alike.setdefault(result.case.group[1:], []).append(result)

        def test(result: Result, model: _Model = model) -> bool:
            return not result.case.is_basic and _reproduces(model(result, profile), result, profile)

        # The smallest answers come first, and may be too small to show the fault.
        sample = [r for own in alike.values() for r in own[:: 1 + len(own) // _TRIED]]
        if shown := list(filter(test, sample)):
            names = ", ".join(sorted({result.case.operator for result in shown}))
            yield unexplained.claim("arithmetic", sentence.format(names), shown, test)


def _reproduces(modelled: Array | None, result: Result, profile: Profile) -> bool:
    if modelled is None or result.got is None:
        return False
    wrong = compare(result.case, profile, result.got).wrong
    got, modelled = result.got[wrong], modelled[wrong]
    if result.case.dtype.startswith("float"):
        return bool(np.allclose(got, modelled, 0, derived.tolerance(result.case, profile)))
    return bool(got.tolist() == modelled.tolist())


def _wrapped(numbers: Array, dtype: str) -> Array:
    limits = np.iinfo(dtype)
    wrapped: Array = (numbers.astype(object) - limits.min) % (limits.max - limits.min + 1)
    return wrapped + limits.min


def _negative_difference(result: Result, profile: Profile) -> Array | None:
    return derived.signed_difference(result.case, profile)


def _wrapped_difference(result: Result, profile: Profile) -> Array | None:
    is_unsigned = result.case.dtype.startswith("u")
    signed = derived.signed_difference(result.case, profile) if is_unsigned else None
    return None if signed is None else _wrapped(signed, result.case.dtype)


def _sums(result: Result, profile: Profile, change: Callable[[int], int]) -> Array | None:
    case = result.case
    if not case.is_additive or case.dtype.startswith("float"):
        return None
    return additive.with_faulty_sums(case, profile, change)


def _wrapped_terms(result: Result, profile: Profile) -> Array | None:
    return _sums(result, profile, lambda total: _wrapped(np.array([total]), result.case.dtype)[0])


def _wrapped_result(result: Result, profile: Profile) -> Array | None:
    exact = _sums(result, profile, int)
    if exact is None or not np.isfinite(exact.astype(float)).all():
        return None
    return _wrapped(exact, result.case.dtype)


def _through_doubles(result: Result, profile: Profile) -> Array | None:
    return _sums(result, profile, lambda total: int(float(total)))


_MODELS: dict[str, _Model] = {
    "A difference below 0 wraps around instead of stopping at 0, in: {}": _wrapped_difference,
    "A difference below 0 is returned instead of 0, in: {}": _negative_difference,
    "Each sum of a value and a height wraps around in the image's dtype, in: {}": _wrapped_terms,
    "A result beyond the image's dtype wraps around, in: {}": _wrapped_result,
    "Integers are rounded to the 53 bits of a double, in: {}": _through_doubles,
}
