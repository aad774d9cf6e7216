"""Choosing the combinations of factors that a subject gets, so that all pairs or triples occur."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cache
from itertools import combinations, product

from fuzzymorph.conformance.cases.covering import Coverage, Level, Model, Row
from fuzzymorph.conformance.cases.factors import SITUATIONS, combined_input, name_of, pruned
from fuzzymorph.conformance.cases.inputs import SINGLE
from fuzzymorph.conformance.cases.spreading import is_light, ranked, spread

MANY_LOGICS = 30  # above this, an input that every logic gets comes in one dtype for each
_REFUSALS_BELIEVED = 2


def combined_rows(model: Model, strength: int) -> list[Row]:
    """Rows that hold every combination of `strength` levels which the model allows.

    Most come from one fixed array, with a plain level in place of each that the subject lacks. Each
    logic also has rows of its own. So a change of claims leaves most rows as they were.
    """
    if not all(model.factors.values()):
        return []
    rows = [row for situation in _situations(strength) for row in _shared(model, situation)]
    own: dict[object, list[Row]] = {}
    for logic in model.factors["logic"]:
        alone = pruned(replace(model, factors={**model.factors, "logic": [logic]}))
        others = replace(alone, factors={f: v for f, v in alone.factors.items() if f != "logic"})
        # An array of pairs is slow to make and has large images, so the logics share one.
        salt = logic if strength == 2 else ""
        if (key := (salt, str(others.factors))) not in own:
            own[key] = Coverage(others, strength - 1).complete(salt)
        rows += (each for row in own[key] for each in _widened(model, {"logic": logic, **row}))
    coverage = Coverage(model, strength)
    coverage.add(rows)
    return rows + coverage.complete()


@cache
def _situations(strength: int) -> list[Row]:
    return Coverage(SITUATIONS, strength).complete()


def _in_group(model: Model, row: Row, logic: str, dtype: str, operator: str) -> Iterator[Row]:
    """The row in this group, if the group exists."""
    group = {"logic": logic, "dtype": dtype, "operator": operator}
    found = model.nearest(group | {factor: row[factor] for factor in SITUATIONS.factors})
    if found and group.items() <= found.items():
        yield found


def _shared(model: Model, situation: Row) -> Iterator[Row]:
    name, factors = name_of(situation), model.factors
    for dtype, operator in spread(combined_input(name), factors["dtype"], factors["operator"]):
        able = [each for each in factors["logic"] if model.allows({"dtype": dtype}, "logic", each)]
        weights = {"weights": situation["weights"]}
        able = [each for each in able if model.allows(weights, "logic", each)] or able
        for logic in ranked(able, name, dtype, operator)[:1]:
            yield from _in_group(model, situation, logic, dtype, operator)


def _widened(model: Model, row: Row) -> Iterator[Row]:
    """A logic's own row, and the same under the other operator if that is cheap."""
    yield row
    if ("image", row["image"]) not in model.costly:
        is_cheap = len(model.factors["logic"]) <= MANY_LOGICS
        is_cheap &= is_light(combined_input(name_of(row)))
        dtypes = model.factors["dtype"] if is_cheap else [row["dtype"]]
        for dtype, operator in product(dtypes, SINGLE):
            yield from _in_group(model, row, row["logic"], dtype, operator)


def makeup_rows(
    model: Model, strength: int, answered: Collection[Row], refused: Collection[Row]
) -> list[Row]:
    """Rows for the combinations that were lost with refused rows.

    They avoid each level and each pair that has only ever been refused, and on several inputs.
    """
    if not refused or not answered:
        return []
    seen = {part for row in answered for part in _parts(row)}
    # A row whose element was replaced lacks the element's factors, and so has no name.
    inputs = {
        (part, tuple(map(row.get, SITUATIONS.factors))) for row in refused for part in _parts(row)
    }
    refusals = Counter(part for part, _ in inputs)
    blamed = {p for p, count in refusals.items() if count >= _REFUSALS_BELIEVED and p not in seen}
    factors = {
        factor: [level for level in levels if ((factor, level),) not in blamed]
        for factor, levels in model.factors.items()
    }
    pairs = [(part[0], part[1]) for part in blamed if len(part) == 2]
    narrower = pruned(Model(factors, [*model.excluded, *pairs], model.costly))
    if not all(narrower.factors.values()):
        return []
    coverage = Coverage(narrower, strength)
    coverage.add(answered)
    return coverage.complete(str(len(refused)))


def _parts(row: Row) -> Iterator[tuple[Level, ...]]:
    """Each level and each pair of levels."""
    for count in (1, 2):
        yield from combinations(sorted(row.items()), count)
