"""The settings in which two profiles differ, grouped as a maintainer would name them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from fuzzymorph.conformance.diagnosis.parameters import Member, member, rule_between
from fuzzymorph.conformance.diagnosis.wording import departures, joined, listed
from fuzzymorph.conformance.formats.profile import DEFINITION, OUTWARD, SLIPS, Profile
from fuzzymorph.conformance.subjects.logic_ranges import family_of

_STAGES, _FILTERS = tuple(OUTWARD), ("opening", "closing")
# Each kind of setting, with the parts and the keys that hold it.
_KINDS = {
    "centre_set": (_STAGES, ("centre_set",)),
    "negative_indices": (_STAGES, ("negative_indices",)),
    "transposed": (_STAGES, ("transposed",)),
    "reflects": (_STAGES, ("reflects",)),
    "even_origin": (_STAGES, ("even_origin",)),
    "border": (_STAGES, ("border", "cval")),
    "empty": (_STAGES, ("empty",)),
    "rounding": (_STAGES, ("rounding",)),
    "swapped": (_STAGES, ("swapped",)),
    "orientation": (_FILTERS, ("first", "second")),
    "padded": (_FILTERS, ("padded",)),
    "exchanged": (_FILTERS, ("exchanged",)),
    "clipped": (_FILTERS, ("clipped",)),
    "floats": (("tolerance",), ("float32", "float64", "arguments")),
    "levels": (("tolerance",), ("levels",)),
}
_SLIPS = {
    "centre_set": "the element's centre is taken to be set, whatever its weight",
    "negative_indices": (
        "two borders are faulty: the top and the left (the start of each axis) wrap around, as "
        "negative indices do, and the others do not"
    ),
}


@dataclass(frozen=True)
class Setting:
    """One difference. `names` are the families or the derived operator that it is about."""

    kind: str
    names: tuple[str, ...] = ()

    @property
    def is_slip(self) -> bool:
        return self.kind in SLIPS

    def copied(self, source: Profile, target: Profile) -> Profile:
        """`target`, with this setting as `source` has it."""
        if self.kind == "derived":
            return replace(target, derived=self._mixed(source.derived, target.derived))
        if self.kind == "logics":
            for name in OUTWARD:
                pairs = self._mixed(getattr(source, name).logics, getattr(target, name).logics)
                target = target.changed(name, logics=pairs)
            return target
        parts, keys = _KINDS[self.kind]
        for part in parts:
            target = target.changed(part, **{k: getattr(getattr(source, part), k) for k in keys})
        return target

    def _mixed(self, source: Sequence[Any], target: Sequence[Any]) -> tuple[Any, ...]:
        taken = [pair for pair in source if family_of(pair[0]) in self.names]
        return (*(pair for pair in target if family_of(pair[0]) not in self.names), *taken)

    def clause(self, found: Profile, held_to: Profile) -> str:
        """What the subject does, in words."""
        alone = self.copied(found, DEFINITION)
        if self.is_slip:
            stages = [name for name in OUTWARD if getattr(getattr(alone, name), self.kind)]
            return f"in the {stages[0]} " * (len(stages) == 1) + _SLIPS[self.kind]
        if self.kind == "logics" and (words := _other_parameter(alone)):
            return words
        if clauses := departures(alone):
            return joined(clauses)
        given = joined(departures(self.copied(held_to, DEFINITION)))
        return f"it follows the definition, and not its profile, in which {given}"


def differences(found: Profile, held_to: Profile) -> Iterator[Setting]:
    """Each setting that the subject has otherwise than the profile that it is held to."""
    for setting in map(Setting, _KINDS):
        if setting.copied(found, held_to) != held_to:
            yield setting
    pairs = [{(n, *p) for n in OUTWARD for p in getattr(x, n).logics} for x in (found, held_to)]
    for family in sorted({family_of(asked) for _, asked, _ in pairs[0] ^ pairs[1]}):
        yield Setting("logics", (family,))
    for name in sorted({name for name, _ in set(found.derived) ^ set(held_to.derived)}):
        yield Setting("derived", (name,))


def _other_parameter(profile: Profile) -> str | None:
    stages = defaultdict(list)
    for name in OUTWARD:
        for pair in getattr(profile, name).logics:
            stages[pair].append(name)
    return parameter_clause(list(stages)) if stages else None


def parameter_clause(pairs: Sequence[tuple[str, str]]) -> str | None:
    """How the computed logics differ from those asked for, if only in their one parameter."""
    members: list[tuple[Member, Member]] = []
    for asked, computed in ((member(one), member(other)) for one, other in pairs):
        if not (asked and computed and asked.family == computed.family):
            return None
        members.append((asked, computed))
    family, name, _ = members[0][0]
    shown = [f"{_number(computed.value)} for {asked.value}" for asked, computed in members[:3]]
    examples = f"{name} = {listed(shown)}"
    if rule := rule_between(members):
        return f"{family} is computed with the parameter {rule} in place of {name} ({examples})"
    return f"{family} is computed with another parameter ({examples})"


def _number(value: Any) -> str:
    return str(value) if len(str(value)) <= 7 else f"{float(value):.6g}"
