"""Profiles: the conventions that a subject is judged against. The default is the definition."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any, Self, cast

from fuzzymorph import reference
from fuzzymorph.conformance.formats.documents import (
    Document,
    PathLike,
    check_document,
    envelope,
    read_document,
)
from fuzzymorph.conformance.formats.report_types import ProfileEntry
from fuzzymorph.conformance.subjects.calls import DERIVED
from fuzzymorph.reference.errors import InputError, unknown_name
from fuzzymorph.reference.operators.catalogue import OPERATORS, Stages

ProfileSource = Mapping[str, object] | PathLike

EVEN_ORIGINS = ("n // 2", "(n - 1) // 2")
ORIENTATIONS = ("same", "reflected", "flipped")
ROUNDINGS = ("up", "down", "nearest")
OUTWARD = {"dilation": "up", "erosion": "down"}
PARTS = ("dilation", "erosion", "opening", "closing", "tolerance")
# These are written only where they depart, so that any other profile suits older releases too.
_OPTIONAL = {"empty": "end", "clipped": True, "arguments": 0}
# Faults that the diagnosis models as it does conventions. No stored profile can hold them.
SLIPS = ("centre_set", "negative_indices")
STAGES_OF: dict[str, Stages] = {
    **{name: spec.compositions()[0] for name, spec in OPERATORS.items() if spec.basic},
    "conjunction": ("dilation",),
    "implication": ("erosion",),
    "negation": ("erosion",),
}


@dataclass(frozen=True)
class Stage:
    """How a dilation or an erosion places its element and computes its terms.

    `cval` is 0 for the bottom and 1 for the top. `logics` pairs a logic that is asked for with
    the one that is computed in its place. An `empty` window gives an "end" of the range, or may
    be "infinite". The last two settings are `SLIPS`.
    """

    reflects: bool
    rounding: str
    even_origin: str = "n // 2"
    transposed: bool = False
    border: str = "ignore"
    cval: int = 0
    swapped: bool = False
    logics: tuple[tuple[str, str], ...] = ()
    empty: str = "end"
    centre_set: bool = False
    negative_indices: bool = False


@dataclass(frozen=True)
class Composition:
    """How an opening or a closing is made from its two stages.

    A stage gets the `same` element, the one `reflected` about its origin, or the array `flipped`
    with the origin left where it was. Unless `clipped`, added heights may leave the range of
    memberships between the stages.
    """

    first: str = "same"
    second: str = "same"
    padded: bool = False
    exchanged: bool = False
    clipped: bool = True


@dataclass(frozen=True)
class Placing:
    """How one derived operator places its element, where the subject's dilation does otherwise.

    `reflects` is about its dilations. The other settings hold for its erosions too.
    """

    reflects: bool = True
    even_origin: str = "n // 2"
    transposed: bool = False
    border: str = "ignore"
    cval: int = 0


@dataclass(frozen=True)
class Tolerance:
    """The absolute error allowed in each float type, and in levels of an integer image.

    `arguments` is how far a connective on floats may move its arguments before it uses them.
    """

    float32: float = 1e-5
    float64: float = 1e-12
    levels: int = 0
    arguments: float = 0

    def of(self, dtype: str) -> float:
        """The error allowed in the named dtype. In bool it is 0, as one level is everything."""
        return {"float32": self.float32, "float64": self.float64, "bool": 0}.get(dtype, self.levels)


@dataclass(frozen=True)
class Profile:
    """Every convention that decides an answer."""

    dilation: Stage = Stage(reflects=True, rounding="up")
    erosion: Stage = Stage(reflects=False, rounding="down")
    opening: Composition = Composition()
    closing: Composition = Composition()
    tolerance: Tolerance = Tolerance()
    derived: tuple[tuple[str, Placing], ...] = ()

    @property
    def rounds_outward(self) -> bool:
        """Whether both operators round levels as the definition does."""
        return (self.dilation.rounding, self.erosion.rounding) == tuple(OUTWARD.values())

    @property
    def has_infinities(self) -> bool:
        """Whether an empty window may give an infinity."""
        return "infinite" in (self.dilation.empty, self.erosion.empty)

    def changed(self, part: str, **settings: Any) -> Self:
        """A copy with some settings of one part changed."""
        parts: dict[str, Any] = {part: replace(getattr(self, part), **settings)}
        return replace(self, **parts)

    def without_slips(self) -> Self:
        """The conventions alone."""
        sound = dict.fromkeys(SLIPS, False)
        return self.changed("dilation", **sound).changed("erosion", **sound)

    def with_placing(self, operator: str, placing: Placing) -> Self:
        """A copy in which one derived operator has a placing of its own."""
        return replace(self, derived=tuple((dict(self.derived) | {operator: placing}).items()))

    def for_operator(self, operator: str) -> Self:
        """The profile whose stages are those of this operator."""
        if (placing := dict(self.derived).get(operator)) is None:
            return self
        settings = asdict(placing)
        return self.changed("dilation", **settings).changed(
            "erosion", **settings | {"reflects": False}
        )

    def document(self) -> ProfileEntry:
        """The profile as it is stored."""
        parts = asdict(self)
        for name in OUTWARD:
            parts[name]["logics"] = dict(parts[name]["logics"])
        for name in PARTS:
            parts[name] = {
                key: value
                for key, value in parts[name].items()
                if key not in SLIPS and (key, value) not in _OPTIONAL.items()
            }
        if derived := dict(parts.pop("derived")):
            parts["derived"] = derived
        return cast(ProfileEntry, envelope("profile") | parts)

    def brief(self) -> Document:
        """Only the settings that depart from the definition."""
        own, usual = cast(Document, self.document()), cast(Document, DEFINITION.document())
        parts = {
            part: {k: value for k, value in own[part].items() if value != usual[part].get(k)}
            for part in PARTS
        }
        parts["derived"] = own.get("derived", {})
        return {part: settings for part, settings in parts.items() if settings}


DEFINITION = Profile()


def _profile_from(document: Document, source: object) -> Profile:
    """The profile in a checked document. What the document leaves out follows the definition."""
    profile = DEFINITION
    for part in PARTS:
        settings = dict(document.get(part, {}))
        if "logics" in settings:
            try:
                settings["logics"] = tuple(
                    (str(reference.logic(asked)), str(reference.logic(computed)))
                    for asked, computed in settings["logics"].items()
                )
            except InputError as error:
                raise InputError(f"{source}: {error}") from error
        if any(value != value for value in settings.values()):
            raise InputError(f"{source}: a tolerance cannot be NaN")
        whole = {key: int(settings[key]) for key in ("levels", "cval") if key in settings}
        profile = profile.changed(part, **settings | whole)
    for operator, settings in document.get("derived", {}).items():
        if operator not in DERIVED:
            raise InputError(f"{source}: {unknown_name('derived operator', operator, DERIVED)}")
        placing = Placing(**settings | {"cval": int(settings.get("cval", 0))})
        profile = profile.with_placing(operator, placing)
    return profile


def load_profile(source: ProfileSource | None) -> Profile:
    """A profile from its file or its JSON object, or the definition if there is none."""
    if source is None:
        return DEFINITION
    if isinstance(source, Mapping):
        document = check_document(envelope("profile") | dict(source), "profile", "the profile")
        return _profile_from(document, "the profile")
    return _profile_from(read_document(source, "profile"), source)
