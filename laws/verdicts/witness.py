"""A counterexample to a law, and its exact JSON form."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias, TypedDict

from fuzzymorph.reference import Real

# A grade, a truth value or an image. Text stands where a connective has no value.
Value: TypeAlias = "int | Fraction | Real | str | list[Value]"
ValueJson: TypeAlias = "int | str | list[ValueJson]"


class WitnessJson(TypedDict):
    """A `Witness` as JSON."""

    law: str
    inputs: dict[str, ValueJson]
    claim: str
    left: ValueJson
    relation: str
    right: ValueJson


@dataclass(frozen=True)
class Witness:
    """A counterexample: inputs for which `left relation right` is false.

    Parameters
    ----------
    law : str
        The id of the broken law.
    inputs : mapping
        The value of each variable: an exact grade, or nested lists of them for an image.
    claim : str
        The clause of the law that is broken.
    left, right : grade, bool or nested lists
        The values of the clause's two sides.
    relation : str
        What should have held between them: "=", "<=", "<" or "<=>".

    Examples
    --------
    >>> from fuzzymorph.laws import Study
    >>> witness = Study("kleene_dienes", top=2).verdict("commutativity").witness
    >>> witness.inputs, witness.left, witness.relation, witness.right
    ({'a': 2, 't': 1}, 1, '=', 2)
    """

    law: str
    inputs: Mapping[str, Value]
    claim: str
    left: Value
    relation: str
    right: Value

    def to_json(self) -> WitnessJson:
        """The witness as JSON data, which `replay` can check.

        Returns
        -------
        WitnessJson
            The same fields. Levels are integers, and grades in [0, 1] are exact text.

        Examples
        --------
        >>> from fuzzymorph.laws import Study
        >>> Study("kleene_dienes").verdict("commutativity").witness.to_json()["inputs"]
        {'a': '1', 't': '1/2'}
        """
        return {
            "law": self.law,
            "inputs": {name: encoded(value) for name, value in self.inputs.items()},
            "claim": self.claim,
            "left": encoded(self.left),
            "relation": self.relation,
            "right": encoded(self.right),
        }


def encoded(value: Value) -> ValueJson:
    """A value as JSON data."""
    if isinstance(value, list):
        return [encoded(item) for item in value]
    return value if isinstance(value, int) else str(value)


def decoded(value: ValueJson) -> Value:
    """A rational input from its JSON form."""
    if isinstance(value, list):
        return [decoded(item) for item in value]
    return Fraction(value) if isinstance(value, str) else value
