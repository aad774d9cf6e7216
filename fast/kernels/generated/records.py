"""What a kernel is generated from, and what it is given when it runs."""

from typing import Literal, NamedTuple, TypeAlias

Cell: TypeAlias = tuple[int, int, int]  # the number of a plane, then offsets in rows and columns

# A step turns a vector of values into another, and takes the next of the kernel's constants.
Step: TypeAlias = Literal[
    # For every dtype. Outside the guards "from" and "to", a segment gives no term.
    "constant", "at_most", "at_least", "from", "to",
    # Floats round outward, and levels saturate.
    "add", "subtract", "multiply", "divide", "wide_line",
    # Bytes
    "table", "byte_line",
    # 16-bit levels, modulo 2^16
    "short_fraction", "fraction", "biased_fraction", "plus_multiple", "from_multiple", "offset",
]  # fmt: skip
Segment: TypeAlias = tuple[Step, ...]

VECTOR_BYTES = {"avx512": 64, "avx2": 32, "portable": 16}
OUTSIDE = -(1 << 62)  # in place of a row, a column or a plane: read the padding
MOST_GROUPS = 64
DOUBTS_PER_CALL = 2048  # a kernel stops at the row that lists so many


class Group(NamedTuple):
    """Cells that share a weight. Their term is the best of the segments at their best pixel."""

    cells: tuple[Cell, ...]
    segments: tuple[Segment, ...]


class Pattern(NamedTuple):
    """Everything that a kernel's code depends on."""

    path: str
    dtype: str
    dilating: bool  # the best value is the greatest; otherwise it is the least
    groups: tuple[Group, ...]
    curved: bool = False  # the groups have no segments, and `combine` takes their terms

    @property
    def cells(self) -> list[Cell]:
        return [cell for group in self.groups for cell in group.cells]


class Extent(NamedTuple):
    """How far a pattern's cells reach."""

    planes: int
    first_row: int
    rows: int
    left: int
    right: int
    results: int  # buffered rows: the spare one, and any of the groups' maxima

    @classmethod
    def of(cls, pattern: Pattern) -> "Extent":
        planes, rows, columns = zip(*pattern.cells, strict=True)
        span = max(rows) - min(rows) + 1
        left, right = max(-min(columns), 0), max(*columns, 0)
        results = 1 + pattern.curved * len(pattern.groups)
        return cls(max(planes) + 1, min(rows), span, left, right, results)

    @property
    def columns(self) -> int:
        return self.left + 1 + self.right

    def margin(self, lanes: int) -> int:
        """How many pixels a buffered row has on each side of its tile: whole vectors."""
        return (max(self.left, self.right) // lanes + 1) * lanes

    def workspace_bytes(self, buffer_pitch: int) -> int:
        """Two lists of addresses, room to align, and the buffers: padding, results, then rows."""
        rows = self.planes * self.rows
        return (
            2 * 2 * rows * 8 + max(VECTOR_BYTES.values()) + (1 + self.results + rows) * buffer_pitch
        )


class Arguments(NamedTuple):
    """The 64-bit integers that describe one job. Steps and pitches are in bytes."""

    height: int
    width: int
    source_pitch: int
    source_step: int
    target_pitch: int
    target_step: int
    tile: int  # columns handled in one pass down a plane
    buffer_pitch: int
    # The next six are addresses.
    planes: int  # for each plane of the result: its offset, then that of each plane that it reads
    outer_rows: int  # the rows that the border reads at -1 - i and at height + i, in turn
    outer_columns: int
    constants: int  # vectors: the padding, the result of no terms, then those of the steps
    combine: int = 0
    plan: int = 0
    # These two are offsets into the workspace. The first pair of words of the doubts is their
    # number and the next task. Each other is MOST_GROUPS * offset + group, and a pixel.
    scratch: int = 0
    doubts: int = 0
