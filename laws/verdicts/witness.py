"""A counterexample to a law, and its exact JSON form."""

import ast
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias, TypedDict, get_args

from fuzzymorph.reference import Real
from fuzzymorph.reference.errors import InputError, shorten
from fuzzymorph.reference.formulas.functions import OPERATIONS, PI
from fuzzymorph.reference.formulas.nodes import FunctionOp
from fuzzymorph.reference.reals import Number

# A grade, a truth value or an image. Text stands where a connective has no value.
Value: TypeAlias = "int | Fraction | Real | str | list[Value]"
ValueJson: TypeAlias = "int | str | list[ValueJson]"
_SIGNS = {ast.Add: "add", ast.Sub: "sub", ast.Mult: "mul", ast.Div: "div", ast.Pow: "pow"}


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
    """An input from its JSON form."""
    if isinstance(value, list):
        return [decoded(item) for item in value]
    if not isinstance(value, str):
        return value
    try:
        return Fraction(value)
    except ValueError:
        return _irrational(value)


def _irrational(text: str) -> Number:
    """The number that a `Real` prints as."""

    def number(node: ast.expr) -> Any:
        match node:
            case ast.Constant(int(whole)):
                return Fraction(whole)
            case ast.Name("pi"):
                return PI
            case ast.UnaryOp(ast.USub(), operand):
                return -number(operand)
            case ast.BinOp(left, sign, right) if type(sign) in _SIGNS:
                return OPERATIONS[_SIGNS[type(sign)]](number(left), number(right))
            case ast.Call(ast.Name(name), [argument], []) if name in get_args(FunctionOp):
                return OPERATIONS[name](number(argument))
        raise SyntaxError

    try:
        found: Number = number(ast.parse(text.replace("^", "**"), mode="eval").body)
    except (SyntaxError, ArithmeticError, ValueError):
        raise InputError(f"the witness holds {shorten(text)}, which is not a number") from None
    return found
