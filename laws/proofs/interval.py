"""Everything that z3 can do for one logic, or one range of logics, on [0, 1]."""

from fractions import Fraction
from typing import NamedTuple

from fuzzymorph import reference
from fuzzymorph.laws.algebra import CONNECTIVES
from fuzzymorph.laws.law import Law
from fuzzymorph.laws.proofs.generated import Generated, Generator
from fuzzymorph.laws.proofs.prover import Definition, prove_law
from fuzzymorph.laws.verdict import Verdict
from fuzzymorph.reference.formula import as_formula, trace


class Attempt(NamedTuple):
    """That the law holds, or else perhaps a point at which to look for a witness."""

    verdict: Verdict | None
    suspect: dict[str, Fraction] | None = None


class Proofs:
    def __init__(self, definition: Definition, generator: Generator | None) -> None:
        self.definition = definition
        self.generated = generator and Generated(definition, generator)

    @classmethod
    def of(cls, logic: reference.Logic, neutral: object) -> "Proofs":
        formulas = {connective: logic.formula(connective) for connective in CONNECTIVES}
        definition = Definition(formulas, None if neutral is None else as_formula(neutral))
        return cls(definition, _generator(logic))

    def attempt(self, law: Law) -> Attempt:
        if self.generated and (verdict := self.generated.verdict(law)):
            return Attempt(verdict)
        answer = prove_law(law, self.definition)
        return Attempt(Verdict("holds", "proved") if answer.proved else None, answer.suspect)


def _generator(logic: reference.Logic) -> Generator | None:
    """The logic's generator, or a part's: it is only a guess until z3 has checked it."""
    if logic.generator is None:
        return next(filter(None, map(_generator, logic.parts)), None)
    forward, inverse = trace(logic.generator.forward, "t"), trace(logic.generator.inverse, "t")
    return forward and inverse and Generator(logic.generator.kind, forward, inverse)
