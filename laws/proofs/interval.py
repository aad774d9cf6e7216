"""Tries each way of proving a law on [0, 1]: by the generator, the formulas or adjunction."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from fuzzymorph import reference
from fuzzymorph.laws.catalogue import PREMISES, claim_of
from fuzzymorph.laws.catalogue.theorems import HAS_AN_ADJOINT
from fuzzymorph.laws.language.law import Law
from fuzzymorph.laws.proofs.generated import Generated, Generator
from fuzzymorph.laws.proofs.prover import Formulas, prove_law
from fuzzymorph.laws.verdicts.verdict import Premise, Verdict, derived
from fuzzymorph.reference.formulas.tracing import trace


class Attempt(NamedTuple):
    """That the law holds, or else perhaps a point at which to look for a witness."""

    verdict: Verdict | None
    candidate: dict[str, Fraction] | None = None


class Proofs:
    """The proofs about one logic. `adjoint` gives the reasons why its implication is adjoint."""

    def __init__(
        self,
        formulas: Formulas,
        generator: Generator | None,
        adjoint: Sequence[Premise] = (),
        only_supremum: bool = False,
    ) -> None:
        self.formulas, self.adjoint = formulas, adjoint
        # Whether the implication is sup {t : C(a, t) <= s} by definition, though not adjoint.
        self.only_supremum = only_supremum
        self.generated = generator and Generated(formulas, generator)

    @classmethod
    def of(cls, logic: reference.Logic, neutral: object) -> "Proofs":
        formulas = Formulas.of(logic, neutral)
        # A user who gives no implication gets the supremum, for which there may be no formula.
        is_supremum = logic.construction == "custom" and (
            logic.definition.implication is logic.definition.residuum
        )
        if is_supremum and all(prove_law(PREMISES[p], formulas).proved for p in HAS_AN_ADJOINT):
            facts = [Premise(claim_of(premise), "proved") for premise in HAS_AN_ADJOINT]
            supremum = Premise("I(a, s) = sup {t : C(a, t) <= s}", "by definition")
            return cls(formulas, None, [supremum, *facts])
        return cls(formulas, _generator(logic), only_supremum=is_supremum)

    def attempt(self, law: Law) -> Attempt:
        if self.generated and (verdict := self.generated.verdict(law)):
            return Attempt(verdict)
        answer = prove_law(law, self.formulas)
        if answer.proved:
            return Attempt(Verdict("holds", "proved"))
        connectives = {**self.formulas.connectives, "implication": None}
        unsolved = Formulas(
            connectives, self.formulas.neutral, adjoint=True, only_supremum=self.only_supremum
        )
        if self.only_supremum and answer.candidate is None and prove_law(law, unsolved).proved:
            return Attempt(Verdict("holds", "proved"))
        if self.adjoint and answer.candidate is None:
            answer = prove_law(law, unsolved)
            if answer.proved:
                step = Premise(f"{law.id} holds for the conjunction and its adjoint", "proved")
                return Attempt(derived("residuum", *self.adjoint, step))
        return Attempt(None, answer.candidate)


def _generator(logic: reference.Logic) -> Generator | None:
    """The logic's generator, or a part's: it is only a guess until z3 has checked it."""
    if logic.generator is None:
        return next(filter(None, map(_generator, logic.parts)), None)
    forward, inverse = trace(logic.generator.forward, "t"), trace(logic.generator.inverse, "t")
    return Generator.of(logic.generator.kind, forward, inverse)
