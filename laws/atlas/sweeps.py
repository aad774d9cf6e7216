"""Follows a family along its parameter: which verdicts change, and which laws always hold."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from fuzzymorph import reference
from fuzzymorph.laws.catalogue import LAWS
from fuzzymorph.laws.proofs.ranges import End, Range, cuts
from fuzzymorph.laws.proofs.solver import missing_prover, time_outs
from fuzzymorph.laws.study import Study
from fuzzymorph.laws.verdicts.documents import Cells, SweepJson, SweepPointJson
from fuzzymorph.reference.errors import unknown_name
from fuzzymorph.reference.families import FAMILIES, Family
from fuzzymorph.reference.logics.definition import Definition

_VALUES = (Fraction(-1, 2), Fraction(1, 2), Fraction(1), Fraction(2))
_QUARTERS = (Fraction(1, 4), Fraction(3, 4))


def swept_families() -> list[str]:
    """The families whose only required parameter is a number."""
    return [
        name
        for name, family in FAMILIES.items()
        if family.parameters
        and family.parameters[0].kind == "number"
        and all(other.default for other in family.parameters[1:])
    ]


class Proved(NamedTuple):
    """The laws proved for a whole range, and why there may be more."""

    laws: list[str]
    note: str | None


class Sweep:
    """A family along its first parameter; any others keep their defaults."""

    def __init__(self, name: str) -> None:
        if name not in swept_families():
            raise unknown_name("family with a numeric parameter,", name, swept_families())
        self.family: Family = FAMILIES[name]
        self.parameter = self.family.parameters[0]
        self._ends = self.parameter.low, self.parameter.high
        example = reference.logic(f"{name}({self.family.examples[0]})")
        self._others = {p.keyword: example.parameters[p.name] for p in self.family.parameters[1:]}
        self._cuts = cuts(self._define, *self._ends)
        self._examples = [
            reference.logic(f"{name}({given})").parameters[self.parameter.name]
            for given in self.family.examples
        ]

    def logics(self) -> dict[End, str]:
        """Logics by rising value: the ends, the special values, the examples and a few more."""
        values = {*self._ends, *self._cuts, *self._examples, *_VALUES}
        values.update(_QUARTERS if self._ends == (0, 1) else ())
        return {
            value: str(reference.logic(f"{self.family.name}({value})"))
            for value in sorted(values)
            if self.parameter.admits(value)
        }

    def proved_for_range(self, laws: Sequence[str]) -> Proved:
        """The laws that are proved or derived for every value strictly between the ends."""
        if missing := missing_prover():
            return Proved([], missing)
        low, high = self._ends
        inner = {
            v: Study(name, cross_check=False) for v, name in self.logics().items() if low < v < high
        }

        def not_worth_proving(law: str) -> bool:
            verdicts = (study.verdict(law).verdict for study in inner.values())
            return law not in LAWS or any(verdict != "holds" for verdict in verdicts)

        whole = Range(self._define, low, high, not_worth_proving)
        at_cuts = [inner[cut] for cut in self._cuts]
        with time_outs() as notes:
            proved = [
                law
                for law in laws
                if whole.holds(law) and all(study.verdict(law).established for study in at_cuts)
            ]
        return Proved(proved, notes[0] if notes and len(proved) < len(laws) else None)

    def to_json(self, proved: Proved, verdicts: dict[str, Cells]) -> SweepJson:
        """`verdicts` holds the cells of each of the `logics` on [0, 1]."""
        low, high = self._ends
        name = self.parameter.name
        sweep: list[SweepPointJson] = [
            {"value": str(value), "logic": logic, "verdicts": verdicts[logic]}
            for value, logic in self.logics().items()
        ]
        rows = [verdicts[logic] for logic in self.logics().values()]
        document: SweepJson = {
            "parameter": name,
            "range": f"{low} < {name} < {high}",
            "proved_for_range": proved.laws,
            "sweep": sweep,
            "changing": [law for law in rows[0] if len({row[law]["verdict"] for row in rows}) > 1],
        }
        if proved.note:
            document["note"] = proved.note
        return document

    def _define(self, value: Any) -> Definition:
        definition: Definition = self.family.define(
            **{self.parameter.keyword: value}, **self._others
        )
        return definition
