"""Has Coq run the model on small arrays, and compare it with the engine and the reference.

This is what ties the definitions of model/, and the generated text of each law, to the product.
"""

from collections.abc import Callable, Iterable, Iterator
from random import Random
from typing import Any

import numpy as np

from fuzzymorph import reference
from fuzzymorph.laws.language.algebra import Connective, Grade
from fuzzymorph.laws.language.clauses import equal
from fuzzymorph.laws.language.images import FuzzySet, ImageAlgebra
from fuzzymorph.laws.language.inputs import ELEMENTS, Inputs, Space
from fuzzymorph.laws.language.law import Kind, Law, NotApplicable
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.laws.search.violations import violation
from proofs.symbolic import Statement, statement
from proofs.terms import Sort

TOP = 3
CASES_OF_EACH_OUTCOME = 2
CASES_OF_AN_OPERATION = 8
_DRAWS = 60
_GRADES = (0, TOP, *range(1, TOP))
_NAMED = ("godel", "lukasiewicz", "kleene_dienes", "dual(implication=zadeh)")
_Operation = Callable[[ImageAlgebra, FuzzySet, FuzzySet], FuzzySet]
_OPERATIONS: dict[str, tuple[Kind, _Operation]] = {
    "dilation": (Kind.ELEMENT, lambda m, F, G: m.dilation(F, G)),
    "erosion": (Kind.ELEMENT, lambda m, F, G: m.erosion(F, G)),
    "dilation_on_a_torus": (Kind.ELEMENT, lambda m, F, G: m.dilation(F, G, torus=True)),
    "erosion_on_a_torus": (Kind.ELEMENT, lambda m, F, G: m.erosion(F, G, torus=True)),
    "dilation_by_a_window": (Kind.WINDOW, lambda m, F, G: m.dilation(F, G)),
    "erosion_by_a_window": (Kind.WINDOW, lambda m, F, G: m.erosion(F, G, torus=True)),
    "sum": (Kind.CRISP_ELEMENT, lambda m, F, G: m.minkowski_sum(m.support(F), G)),
    "difference": (Kind.CRISP_ELEMENT, lambda m, F, G: m.minkowski_difference(m.support(F), G)),
    "reflection": (Kind.ODD_ELEMENT, lambda m, F, G: m.erosion(F, m.reflection(G))),
    "origin": (Kind.ELEMENT, lambda m, F, G: m.dilation(F, m.with_origin(G, m.at_origin(F)))),
}


class _Tables(Morphology):
    """The reference's operators, with a negation that need not be 1 - t."""

    def __init__(self, logic: "str | reference.Logic", negation: list[int]) -> None:
        super().__init__(logic, TOP)
        self.negation = negation

    def apply(self, connective: Connective, *grades: Grade) -> Grade:
        if connective == "negation":
            return self.negation[grades[0]]
        return super().apply(connective, *grades)

    def in_coq(self) -> str:
        pairs = [(a, t) for a in self.levels() for t in self.levels()]
        binary = (_numbers(f(a, t) for a, t in pairs) for f in (self.C, self.I))
        tables = " ".join([*binary, _numbers(self.negation)])
        return f"tabulated {TOP - 1} {tables} {self.neutral_or_one()}"


def _logics(random: Random) -> list[_Tables]:
    """Arbitrary tables, on which laws fail and every weight counts; then well-behaved ones."""

    def row() -> list[int]:
        return random.choices(_GRADES, k=TOP + 1)

    tables = [[[row() for _ in _GRADES] for _ in "CI"] for _ in range(8)]
    arbitrary = [_Tables(reference.table_logic(*pair), row()) for pair in tables]
    return arbitrary + [_Tables(name, sorted(_GRADES, reverse=True)) for name in _NAMED]


def _numbers(values: Iterable[Grade]) -> str:
    return f"[{'; '.join(map(str, values))}]%nat"


def _test(stated: Statement) -> str:
    """Defines the function that decides the law at given inputs."""
    return (
        f"Definition {stated.law.id}_test {stated.binders()} `{{!Finite scale}} :=\n"
        f"  ltac:(let P := eval red in ({stated.at_inputs()}) in exact (decide P)).\n"
    )


def _case(law: Law, logic: int, inputs: Inputs, holds: bool) -> str:
    """That the test gives the engine's answer. The model writes a side of n + 1 cells as n."""
    arrays = {name: np.array(value) for name, value in inputs.items()}
    scale, space, arguments = f"(chain {TOP - 1})", "", []
    for name, kind in law.inputs.items():
        if kind is not Kind.GRADE and kind not in ELEMENTS:
            first, *rest = (side - 1 for side in arrays[name].shape)
            space = f"(box {first} {_numbers(rest)})"
    for name, kind in law.inputs.items():
        values = f"(map (level {TOP - 1}) {_numbers(arrays[name].flat)})"
        if kind is Kind.GRADE:
            arguments.append(f"(level {TOP - 1} {inputs[name]})")
        elif kind in ELEMENTS:
            *first_sides, shape = (str(side - 1) for side in arrays[name].shape)
            for side in reversed(first_sides):
                shape = f"({side}, {shape})"
            arguments.append(f"(@array {scale} {space} {shape}%nat {values})")
        else:
            arguments.append(f"(@picture {scale} {space} {values})")
    call = f"{law.id}_test logic_{logic} {space} {' '.join(arguments)}"
    answer = str(holds).lower()
    return f"Succeed Check (@eq_refl bool {answer} <: {call} = {answer}).\n"


def _is_computable(stated: Statement) -> bool:
    """Coq cannot compute with real numbers or limits, and the engine picks its own shifts."""
    opaque = (
        part.head == "tends" or (part.sort is Sort.REAL and part.head != "real")
        for part in stated.clauses.parts()
    )
    return not any(opaque) and len(stated.variables) == len(stated.law.inputs)


def _outcomes(law: Law, logics: list[_Tables]) -> Iterator[str]:
    """A few inputs at which the engine finds the law true, and a few at which it finds it false."""
    random, wanted = Random(law.id), dict.fromkeys((True, False), CASES_OF_EACH_OUTCOME)
    for _ in range(_DRAWS):
        logic = random.randrange(len(logics))
        inputs = Space(_GRADES, longest=3, ndims=[1]).draw(law, random.choice)
        try:
            holds = violation(law, logics[logic], inputs) is None
        except NotApplicable:
            continue
        if wanted[holds]:
            wanted[holds] -= 1
            yield _case(law, logic, inputs, holds)
        if not any(wanted.values()):
            return


def _values(name: str, logics: list[_Tables]) -> tuple[Statement, list[str]]:
    """That one operation gives the reference's result, in one to three dimensions."""
    kind, operation = _OPERATIONS[name]

    def sides(m: ImageAlgebra, F: FuzzySet, G: FuzzySet, H: FuzzySet) -> list[Any]:
        return [equal(operation(m, F, G), H)]

    law = Law(f"value_of_{name}", "", "", "", {"F": Kind.IMAGE, "G": kind, "H": Kind.IMAGE}, sides)
    random, claims = Random(name), []
    for logic in range(CASES_OF_AN_OPERATION):
        inputs = Space(_GRADES, ndims=[logic % 3 + 1], longest=6).draw(law, random.choice)
        F, G = (np.array(inputs[array], dtype=object) for array in "FG")
        inputs["H"] = operation(logics[logic], F, G).tolist()
        claims.append(_case(law, logic, inputs, holds=True))
    return statement(law), claims


def agreement(laws: Iterable[Statement]) -> tuple[str, int]:
    """Agreement.v, and the number of cases that Coq must confirm in it by computing."""
    logics = _logics(Random(0))
    definitions = ["From Proofs Require Import Statements Tables.\nImport ListNotations.\n"]
    definitions += [f"Definition logic_{i} := {m.in_coq()}.\n" for i, m in enumerate(logics)]
    claims: list[str] = []
    for stated in filter(_is_computable, laws):
        definitions.append(_test(stated))
        claims += _outcomes(stated.law, logics)
    for name in _OPERATIONS:
        stated, values = _values(name, logics)
        definitions += [stated.definitions(), _test(stated)]
        claims += values
    return "".join(definitions + claims), len(claims)
