"""Everything that z3 can do for one logic, or one range of logics, on [0, 1]."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from fuzzymorph import reference
from fuzzymorph.laws.catalogue import PREMISES, claim_of
from fuzzymorph.laws.language.algebra import CONNECTIVES
from fuzzymorph.laws.language.law import Law
from fuzzymorph.laws.proofs.generated import Generated, Generator
from fuzzymorph.laws.proofs.prover import Definition, prove_law
from fuzzymorph.laws.verdicts.verdict import Premise, Verdict, derived
from fuzzymorph.reference.formulas.formula import as_formula, trace

_HAS_AN_ADJOINT = ("zero_value", "conjunction_increasing_in_value", "conjunction_left_continuity")


class Attempt(NamedTuple):
    """That the law holds, or else perhaps a point at which to look for a witness."""

    verdict: Verdict | None
    suspect: dict[str, Fraction] | None = None


class Proofs:
    """`adjoint` gives the facts by which the implication is known to be adjoint."""

    def __init__(
        self, definition: Definition, generator: Generator | None, adjoint: Sequence[Premise] = ()
    ) -> None:
        self.definition, self.adjoint = definition, adjoint
        self.generated = generator and Generated(definition, generator)

    @classmethod
    def of(cls, logic: reference.Logic, neutral: object) -> "Proofs":
        formulas = {connective: logic.formula(connective) for connective in CONNECTIVES}
        definition = Definition(formulas, None if neutral is None else as_formula(neutral))
        # A user who gives no implication gets the supremum, for which there may be no formula.
        is_supremum = logic.construction == "custom" and (
            logic.definition.implication is logic.definition.residuum
        )
        if is_supremum and all(prove_law(PREMISES[p], definition).proved for p in _HAS_AN_ADJOINT):
            facts = [Premise(claim_of(premise), "proved") for premise in _HAS_AN_ADJOINT]
            supremum = Premise("I(a, s) = sup {t : C(a, t) <= s}", "by definition")
            return cls(definition, None, [supremum, *facts])
        return cls(definition, _generator(logic))

    def attempt(self, law: Law) -> Attempt:
        if self.generated and (verdict := self.generated.verdict(law)):
            return Attempt(verdict)
        answer = prove_law(law, self.definition)
        if answer.proved:
            return Attempt(Verdict("holds", "proved"))
        if self.adjoint and answer.suspect is None:
            formulas = {**self.definition.connectives, "implication": None}
            answer = prove_law(law, Definition(formulas, self.definition.neutral, adjoint=True))
            if answer.proved:
                step = Premise(f"{law.id} holds for the conjunction and its adjoint", "proved")
                return Attempt(derived("residuum", *self.adjoint, step))
        return Attempt(None, answer.suspect)


def _generator(logic: reference.Logic) -> Generator | None:
    """The logic's generator, or a part's: it is only a guess until z3 has checked it."""
    if logic.generator is None:
        return next(filter(None, map(_generator, logic.parts)), None)
    forward, inverse = trace(logic.generator.forward, "t"), trace(logic.generator.inverse, "t")
    return Generator.of(logic.generator.kind, forward, inverse)
