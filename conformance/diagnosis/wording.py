"""Plain sentences for the ways in which a profile departs from the definition."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace

from fuzzymorph.conformance.formats.profile import DEFINITION, OUTWARD, STAGES_OF, Profile, Stage

_BORDERS = {
    "ignore": "ignored",
    "wrap": "wrapped around",
    "nearest": "extended with the nearest pixel",
    "reflect": "reflected",
    "mirror": "mirrored about the edge pixel",
    "fold": "folded: what falls outside lands on the nearest pixel",
}
_ROUNDINGS = {"up": "up", "down": "down", "nearest": "to the nearest level"}
_ORIENTATIONS = {
    "reflected": "the reflected element",
    "flipped": "the element flipped, origin unmoved",
}
_ROLES = {"dilation": "conjunction", "erosion": "implication"}


def joined(parts: Sequence[str]) -> str:
    """Clauses as one: "a, b, and c"."""
    return ", and ".join([", ".join(parts[:-1]), parts[-1]]) if len(parts) > 1 else "".join(parts)


def listed(names: Sequence[str]) -> str:
    """Names as one: "a, b and c"."""
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def counted(count: int, noun: str) -> str:
    """A number with its noun: "1 case", "1,200 cases"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _shared_departures(stage: Stage, name: str) -> list[str]:
    """The departures that the dilation and the erosion may have in common."""
    found = []
    if stage.transposed:
        found.append("the element is transposed")
    if stage.even_origin != DEFINITION.dilation.even_origin:
        found.append(f"the origin of an even element is at {stage.even_origin}")
    if stage.border == "constant":
        found.append(f"borders are padded with the {'top' if stage.cval else 'bottom'} value")
    elif stage.border != "ignore":
        found.append(f"borders are {_BORDERS[stage.border]}")
    if stage.empty == "infinite":
        found.append("an empty window gives an infinity")
    if stage.rounding != OUTWARD[name]:
        found.append(f"integer results are rounded {_ROUNDINGS[stage.rounding]}")
    return found


def _substitutions(profile: Profile) -> Iterator[str]:
    """They name the connective, since a subject may have no dilation or erosion."""
    pairs = {role: getattr(profile, name).logics for name, role in _ROLES.items()}
    for asked, other in dict.fromkeys(pair for own in pairs.values() for pair in own):
        roles = [role for role, own in pairs.items() if (asked, other) in own]
        where = f"in the {roles[0]} " if len(roles) == 1 else ""
        yield f"{where}{other} is computed when {asked} is asked for"


def _compositions(profile: Profile) -> Iterator[str]:
    for name in ("opening", "closing"):
        composition = getattr(profile, name)
        stages = STAGES_OF[name][:: -1 if composition.exchanged else 1]
        if composition.exchanged:
            yield f"the {name} applies the {stages[0]} first"
        if composition.first == composition.second != "same":
            yield f"the {name} uses {_ORIENTATIONS[composition.first]}"
        else:
            for stage, orientation in zip(
                stages, (composition.first, composition.second), strict=True
            ):
                if orientation != "same":
                    yield f"the {name}'s {stage} uses {_ORIENTATIONS[orientation]}"
        if composition.padded:
            yield f"the {name} pads the image once and crops at the end"


def departures(profile: Profile) -> list[str]:
    """Each way in which a profile differs from the definition, as a clause."""
    clauses = []
    if not profile.dilation.reflects:
        clauses.append("the dilation does not reflect")
    if profile.erosion.reflects:
        clauses.append("the erosion reflects")
    own = {name: _shared_departures(getattr(profile, name), name) for name in OUTWARD}
    common = [clause for clause in own["dilation"] if clause in own["erosion"]]
    clauses += common
    for name, role in _ROLES.items():
        clauses += [f"in the {name} {clause}" for clause in own[name] if clause not in common]
        if getattr(profile, name).swapped:
            clauses.append(f"the {role}'s arguments are swapped")
    clauses += [*_substitutions(profile), *_compositions(profile)]
    if unclipped := [name for name in ("opening", "closing") if not getattr(profile, name).clipped]:
        clauses.append(f"there is no clipping between the stages of the {listed(unclipped)}")
    for operator, placing in profile.derived:
        stage = replace(DEFINITION.dilation, **asdict(placing))
        traits = ["the element is not reflected"] * (not placing.reflects)
        traits += _shared_departures(stage, "dilation")
        clauses.append(
            f"in {operator} alone {' and '.join(traits) or 'the element is placed as defined'}"
        )
    for dtype in ("float32", "float64"):
        if (allowed := profile.tolerance.of(dtype)) != DEFINITION.tolerance.of(dtype):
            clauses.append(f"{dtype} results may be off by {allowed:g}")
    if profile.tolerance.arguments:
        clauses.append(f"float arguments may be moved by {profile.tolerance.arguments:g}")
    if profile.tolerance.levels:
        clauses.append(
            f"integer results may be off by {counted(profile.tolerance.levels, 'level')}"
        )
    return clauses
