"""The arrays of a witness, prepared for drawing as grids of pixels or printing on a line."""

import itertools
import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction

from fuzzymorph.conformance.formats.report_types import ArrayEntry, FailureEntry, LawWitness
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.reference.dtypes import NATURAL_TOPS

_WINDOW = (3, 9, 12)  # planes, rows and columns that are drawn at most
_INLINE_LIMIT = 64
_LABEL_LIMIT = 7
_SMALL_DENOMINATOR = 1000
_ELEMENT_NAMES = ("G", "B", "a")  # as the laws are stated
_ARGUMENTS = {"conjunction": "t", "implication": "s", "negation": "t", "disjunction": "t"}


@dataclass(frozen=True)
class Pixel:
    """`grey` runs from 0 to 255, and is None for a value that is no membership."""

    label: str
    exact: str
    index: list[int]
    grey: int | None
    wrong: bool
    origin: bool


@dataclass(frozen=True)
class Grid:
    """One array. `planes` holds rows of pixels; `note` gives its size and the part drawn."""

    title: str
    planes: list[list[list[Pixel]]]
    note: str
    inline: str


def failure_grids(failure: FailureEntry) -> list[Grid]:
    """Input, element, expected and got, with the wrong pixels and the origin marked."""
    witness, dtype = failure["witness"], failure["dtype"]
    image, element, wrong = witness["image"], witness["element"], witness["wrong_pixels"]
    focus = _unravel(wrong[0], witness["expected"]["shape"]) if wrong else None
    top: float | None = witness["options"].get("top")
    bottom = 0.0
    if failure["operator"] in SIGNATURES and SIGNATURES[failure["operator"]].result == "reals":
        bottom, top = _ends(image, witness["expected"], witness["got"])
    if argument := _ARGUMENTS.get(failure["operator"]):
        grids = [] if failure["operator"] == "negation" else [_grid("a", element, dtype, focus)]
        grids.append(_grid(argument, image, dtype, focus))
    else:
        origin = witness["options"].get("origin", [length // 2 for length in element["shape"]])
        signature, grids = SIGNATURES[failure["operator"]], []
        arrays = {next(iter(signature.inputs)): image, **witness.get("others", {})}
        for name, kind in signature.inputs.items():
            if kind == "image":
                title = "input" if name == "image" else name
                grids.append(_grid(title, arrays[name], dtype, focus, top=top, bottom=bottom))
            elif kind in ("element", "heights"):
                array = arrays.get(name, element)
                scale, (low, high) = (
                    ("weights", (0, 1)) if kind == "element" else ("", _ends(array))
                )
                grids.append(_grid(name, array, scale, origin, (), origin, high, low))
    answers = {"expected": witness["expected"], "got": witness["got"]}
    return grids + [
        _grid(name, array, dtype, focus, wrong, top=top, bottom=bottom)
        for name, array in answers.items()
        if array
    ]


def as_text(grids: Sequence[Grid]) -> str:
    """Arrays one below the other: a row on a line, and an image as a block with marked pixels."""
    indent = max([8, *(len(grid.title) for grid in grids)]) + 1
    is_drawn = any(len(pixel.index) > 1 for grid in grids for pixel in _pixels(grid))
    lines = []
    for grid in grids:
        block = _block(grid) if is_drawn and grid.planes else [grid.inline]
        titles = itertools.chain([grid.title], itertools.repeat(""))
        lines += [
            f"{name:<{indent}}{row}".rstrip() for name, row in zip(titles, block, strict=False)
        ]
    return "\n".join(lines + ["(x) is the origin, and x! a wrong pixel"] * is_drawn)


def _pixels(grid: Grid) -> list[Pixel]:
    return [pixel for plane in grid.planes for row in plane for pixel in row]


def _block(grid: Grid) -> list[str]:
    def cell(pixel: Pixel) -> str:
        # A wrong pixel keeps all its digits, or a small error would look like none.
        label = pixel.exact if pixel.wrong else pixel.label
        return f"({label})" if pixel.origin else label + ("!" if pixel.wrong else " ")

    width = max(4, *(len(cell(pixel)) for pixel in _pixels(grid)))
    lines = []
    for plane in grid.planes:
        lines += [" ".join(cell(pixel).rjust(width) for pixel in row) for row in plane] + [""]
    lines[0] += f"   {grid.note}"
    return lines[:-1]


def _ends(*arrays: ArrayEntry | None) -> tuple[float, float]:
    """The values to draw as black and as white, where an operator's have no scale."""
    values = [float(x) for array in arrays if array for x in array["data"] or ()]
    finite = [value for value in values if math.isfinite(value)]
    return min([0, *finite]), max([1, *finite])


def law_grids(witness: LawWitness) -> list[Grid]:
    """A law's inputs and its two sides, with the pixels that break the relation marked."""
    dtype, left, right = witness["dtype"], witness["left"], witness["right"]
    wrong, top = _breaches(left, witness["relation"], right), witness.get("top")
    focus = _unravel(wrong[0], left["shape"]) if wrong else None
    grids = []
    for name, array in witness["inputs"].items():
        has_floats = any(isinstance(value, float) for value in array["data"] or ())
        if name in _ELEMENT_NAMES or (has_floats and not dtype.startswith("float")):
            origin = [(length - ("even_origin" in witness)) // 2 for length in array["shape"]]
            grids.append(_grid(name, array, "weights", origin, origin=origin))
        else:
            grids.append(_grid(name, array, dtype, focus, top=top))
    kind, top = ("truth", None) if witness["relation"] == "<=>" else (dtype, top)
    sides = {"left side": left, "right side": right}
    return grids + [_grid(name, each, kind, focus, wrong, top=top) for name, each in sides.items()]


def _breaches(left: ArrayEntry, relation: str, right: ArrayEntry) -> list[int]:
    if left["data"] is None or right["data"] is None or left["shape"] != right["shape"]:
        return []
    pairs = enumerate(zip(map(float, left["data"]), map(float, right["data"]), strict=True))
    holds = {"<=": float.__le__, ">=": float.__ge__}.get(relation, float.__eq__)
    return [position for position, pair in pairs if not holds(*pair)]


def _grid(
    title: str,
    array: ArrayEntry,
    dtype: str,
    focus: Sequence[int] | None,
    wrong: Collection[int] = (),
    origin: Sequence[int] | None = None,
    top: float | None = None,
    bottom: float = 0,
) -> Grid:
    shape, data = array["shape"] or [1], array["data"]
    size = "×".join(map(str, shape))
    if not data:
        note = f"shape {size}, {'too large to show' if data is None else 'no pixels'}"
        return Grid(title, [], note, f"({note})")
    spans = _window(shape, focus)

    def pixel(*index: int) -> Pixel:
        position = sum(at * math.prod(shape[axis + 1 :]) for axis, at in enumerate(index))
        exact = _exact(data[position], dtype)
        share = (float(data[position]) - bottom) / ((top or NATURAL_TOPS.get(dtype, 1)) - bottom)
        return Pixel(
            label=exact if len(exact) <= _LABEL_LIMIT else f"≈{data[position]:.3g}",
            exact=exact,
            index=list(index),
            grey=round(255 * share) if 0 <= share <= 1 else None,
            wrong=position in wrong,
            origin=origin is not None and list(origin) == list(index),
        )

    rows = [(row,) for row in spans[-2]] if len(shape) > 1 else [()]
    planes = [
        [[pixel(*plane, *row, column) for column in spans[-1]] for row in rows]
        for plane in itertools.product(*spans[:-2])
    ]
    is_whole = [len(span) for span in spans] == shape
    part = ", ".join(f"{span.start}:{span.stop}" for span in spans)
    note = f"[{part}] of {size}" if not is_whole else size if len(shape) > 1 else ""
    if len(data) > _INLINE_LIMIT:
        return Grid(title, planes, note, f"(shape {size}, see report.json)")
    return Grid(title, planes, note, _nested([_exact(each, dtype) for each in data], shape))


def _window(shape: Sequence[int], focus: Sequence[int] | None) -> list[range]:
    """The indices to draw on each axis: all of them, or those around the focus."""
    limits = ([2] * len(shape) + list(_WINDOW))[-len(shape) :]
    centre = focus if focus is not None and len(focus) == len(shape) else [0] * len(shape)
    spans = []
    for length, limit, at in zip(shape, limits, centre, strict=True):
        start = max(0, min(at - limit // 2, length - limit))
        spans.append(range(start, min(length, start + limit)))
    return spans


def _unravel(position: int, shape: Sequence[int]) -> list[int]:
    return [
        position // max(1, math.prod(shape[axis + 1 :])) % max(1, length)
        for axis, length in enumerate(shape)
    ]


def _exact(value: float | str, dtype: str) -> str:
    """The shortest text that reads back as the value. A weight may be a fraction."""
    if dtype == "truth":
        return "true" if value else "false"
    text = str(value).removesuffix(".0")
    if dtype == "weights" and len(text) > _LABEL_LIMIT:
        fraction = Fraction(value).limit_denominator(_SMALL_DENOMINATOR)
        return str(fraction) if float(fraction) == value else text
    return text


def _nested(texts: Sequence[str], shape: Sequence[int]) -> str:
    if len(shape) > 1:
        step = len(texts) // shape[0]
        texts = [_nested(texts[at : at + step], shape[1:]) for at in range(0, len(texts), step)]
    return f"[{', '.join(texts)}]"
