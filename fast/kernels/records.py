"""The records and constants that the engine passes to the kernels.

A term is a connective's value for one weight and one pixel, and a dilation is a maximum of terms.
For an erosion, every pixel value in these records is inverted.
"""

from typing import Any, NamedTuple

from fuzzymorph.fast.arrays import Array

BLOCK_BYTES = 256
CACHE_LINE = 64
PRUNING_PIXELS = 64

# Borders
IGNORE, CONSTANT, NEAREST, WRAP, REFLECT, MIRROR = range(6)
# Ways to look up a table
PORTABLE, AVX2, AVX512 = range(3)
# Kinds of piece
PLATEAU, IDENTITY, SHORT_LINE, LINE, UNDECIDED = range(5)
# The columns of Decomposition.stages and .taps, Tables.upper_bounds and Pieces.numbers
PLANE, PARENT, UP, RIGHT, DEPTH, FIRST_SLOT, STAGE_COLUMNS = range(7)
STAGE, BACK, COLUMN, TAP_COLUMNS = range(4)
LOW, HIGH, BOUND_COLUMNS = 0, 1, 6
BOUND_LINES = (2, 3), (4, 5)  # the slope and the intercept of each
SLOPE, SLOPE_TAIL, INTERCEPT, INTERCEPT_TAIL, DIVISOR, SLACK, PIECE_COLUMNS = range(6, 13)


class Grid(NamedTuple):
    """An image and its result as planes of rows, inside flat arrays."""

    outer: Array  # the length, source stride and target stride of each axis but the last two
    outer_count: int
    height: int
    source_pitch: int
    target_pitch: int
    width: int
    source_step: int
    target_step: int
    source_start: int
    target_start: int
    border: int
    inversion: Any  # the second argument of `inverted`: it changes nothing for a dilation
    bottom: Any  # the maximum of no terms
    padding: Any  # the value outside the image, under the borders "ignore" and "constant"
    tile: int  # columns handled in one pass down a plane
    lead: int  # columns of a buffered row before its tile
    pitch: int  # columns of a buffered row in all
    resumes: bool  # the target holds the maxima of earlier groups
    skips_outside_rows: bool  # padding would give a term, so taps on rows of it are left out
    skips_outside_columns: bool  # the same for the padding at the ends of a row
    direct: bool  # byte shuffles write to the target, and not to Workspace.best


class Decomposition(NamedTuple):
    """A structuring element as groups of taps: reads from circular buffers of recent rows.

    A stage is a buffer of DEPTH rows. One without a PARENT holds source rows of its PLANE. Any
    other is the maximum of its parent and of its parent moved UP and RIGHT: a window with twice the
    cells. A tap reads a STAGE, BACK rows behind the newest, at a COLUMN offset. A group is a run of
    taps that share a weight.
    """

    planes: Array
    stages: Array
    taps: Array
    group_ends: Array
    plane_count: int
    stage_count: int
    group_count: int
    first_row: int
    last_row: int
    left: int
    right: int


class Tables(NamedTuple):
    """One look-up table per group, end to end."""

    entries: Array
    length: int
    identities: Array  # per group: whether the table changes nothing, and can be skipped
    upper_bounds: Array
    path: int


class Pieces(NamedTuple):
    """One piecewise function per group. A piece holds from LOW to HIGH, both included.

    Where some function is curved, `combine` takes all the terms instead, and the rest is empty.
    """

    group_ends: Array
    kinds: Array
    numbers: Array
    combine: int = 0  # these two are addresses: see balls/terms.py
    plan: int = 0


class Workspace(NamedTuple):
    """One thread's memory."""

    buffers: Array
    present: Array  # per buffered row: whether it comes from inside the image
    heads: Array  # per stage: its newest row
    plane_starts: Array
    offsets: Array  # per tap in use: where it reads the buffers
    columns: Array
    group_ends: Array
    best: Array  # per pixel of the tile's row: the greatest term so far
    maxima: Array  # per pixel: the flat maximum over the current group, or a row for each group
    scratch: Array  # for `Pieces.combine`
    edges: Array  # the results at the ends of a row, if they are computed one by one
    undecided_positions: Array  # the terms that the kernel leaves to Python
    undecided_groups: Array
    undecided_values: Array
    undecided_limit: int  # with more undecided terms than this, the next row might not fit
