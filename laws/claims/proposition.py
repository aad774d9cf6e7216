"""Checks a claim's statement by trying it on the reference, and then proving it with z3."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import product
from random import Random
from typing import Any, Literal

import numpy as np

from fuzzymorph.laws.claims.outcome import Check, Outcome, undecided
from fuzzymorph.laws.claims.results import ClaimWitness
from fuzzymorph.laws.claims.statements import Statement, laws_in
from fuzzymorph.laws.language.inputs import CRISP, Inputs, Space
from fuzzymorph.laws.language.law import Clauses, Kind, Law, NotApplicable, Sides
from fuzzymorph.laws.language.signals import Periodic
from fuzzymorph.laws.proofs.prover import Formulas, prove_law
from fuzzymorph.laws.proofs.quantified.consequence import proves
from fuzzymorph.laws.proofs.solver import QUANTIFIED, Strategy
from fuzzymorph.laws.search.seeded import Search
from fuzzymorph.laws.verdicts.witness import Witness, decoded

FEWEST_TRIES = 10
VARIED = ("lukasiewicz", "godel", "product", "kleene_dienes", "uninorm_idempotent", "drastic")
_GRADES = tuple(map(Fraction, ("0", "1", "1/2", "1/4", "3/4")))
_SIGNALS = Space(_GRADES, ndims=[1], longest=4)  # a reflection shows from a period of 3
Logics = tuple[str, ...]


@dataclass(eq=False)
class Proposition(Check):
    """`statement` holds for the logics that satisfy `given`.

    It is tried on those of `logics` that qualify, or on each two of them if it `compares` logics.
    `reach` says what a proof is to cover: every such logic, or just the ones listed. A statement
    without variables is `finite`, and one that is beyond the solver has the reach `samples`.

    The proof may start from the lemmas in `using`, and go by way of `steps`, each proved in turn.
    """

    text: str
    statement: Statement
    given: Statement = ""
    logics: Sequence[str] = VARIED
    reach: Literal["every", "listed", "finite", "samples"] = "every"
    using: Sequence["Proposition"] = ()
    steps: Clauses | None = None
    tries: int = 40
    compares: bool = False

    def run(self) -> Outcome:
        instances, tried = list(self._instances()), 0
        for logics, law in product(instances, laws_in(self.statement)):
            trial = _Trial(law, logics)
            witness = trial.first(trial.cases(max(FEWEST_TRIES, self.tries // len(instances))))
            if witness and self._qualify(logics):
                scope = "the reference computes a counterexample"
                return Outcome("refuted", "witness", scope, witness_json(witness, logics))
            if witness or trial.doubt:
                names = " and ".join(logics)
                return undecided(f"it may fail for {names}, but no counterexample is certain")
            tried += trial.relevant
        if not tried:
            return undecided("no case that was tried meets the hypotheses")
        if self.reach == "finite":
            return Outcome("confirmed", "exhaustive", "every case was computed")
        computed = f"{tried} exact cases agree"
        if self.reach == "samples" or not self.provable():
            return Outcome("confirmed", "sampled", f"{computed}; it is not proved")
        if self.using:
            lemmas = "; ".join(lemma.text for lemma in self.using)
            return Outcome("confirmed", "derived", f"z3 derives it from [{lemmas}], and {computed}")
        where = " from the reference's own formulas" if self.reach == "listed" else ""
        return Outcome("confirmed", "proved", f"z3 proves it{where}, and {computed}")

    def replay(self, witness: ClaimWitness) -> bool:
        logics = tuple(witness["logics"])
        inputs = {name: decoded(value) for name, value in witness["inputs"].items()}
        laws = (law for law in laws_in(self.statement) if law.inputs.keys() == inputs.keys())
        found = filter(None, (_Trial(law, logics).check(inputs) for law in laws))
        return any(witness_json(again, logics) == witness for again in found) and self._qualify(
            logics
        )

    def provable(self, strategies: tuple[Strategy, ...] = QUANTIFIED) -> bool:
        """Whether z3 proves the statement, whatever the reference computes."""
        laws = laws_in(self.statement)
        if self.reach == "listed":
            return all(_proved_for(logics, law) for logics in self._instances() for law in laws)
        if not all(map(self._may_use, self.using)):
            return False
        hypotheses = laws_in([lemma.statement for lemma in self.using] or self.given)
        return all(proves(law, hypotheses, self.steps, strategies) for law in laws)

    def _may_use(self, lemma: "Proposition") -> bool:
        granted = set(laws_in(lemma.given)) <= set(laws_in(self.given))
        return granted and lemma.reach == "every" and lemma.outcome.certain

    def _instances(self) -> Iterator[Logics]:
        """The logics, or pairs of logics, that meet the hypotheses on a grid."""
        for logics in product(self.logics, repeat=2 if self.compares else 1):
            if all(_holds_on_grid(logics, law) for law in laws_in(self.given)):
                yield logics

    def _qualify(self, logics: Logics) -> bool:
        """Whether these logics provably meet the hypotheses on all of [0, 1]."""
        return all(_proved_for(logics, law) for law in laws_in(self.given))


def witness_json(witness: Witness, logics: Sequence[str]) -> ClaimWitness:
    """A witness as the claims store it: with its logics, and without a law's id or wording."""
    kept = {key: value for key, value in witness.to_json().items() if key not in ("law", "claim")}
    return {"logics": list(logics), **kept}


class _Trial(Search):
    """A search on periodic signals. `relevant` counts the cases that meet some clause's premise."""

    def __init__(self, law: Law, logics: Logics) -> None:
        def sides(m: Periodic, **inputs: Any) -> Iterable[Sides]:
            clauses = list(law.sides(m, **inputs))
            self.relevant += any(clause.given for clause in clauses)
            return clauses

        # Elements share the images' period, so they are drawn and shrunk as images are.
        inputs = {
            name: kind if kind is Kind.GRADE else Kind.CRISP_IMAGE if kind in CRISP else Kind.IMAGE
            for name, kind in law.inputs.items()
        }
        super().__init__(replace(law, inputs=inputs, sides=sides), _periodic(logics))
        self.random = Random(str(logics))
        self.relevant = 0

    def cases(self, tries: int) -> Iterable[Inputs]:
        """The whole grid for up to three grades, and otherwise seeded draws, shortest first."""
        if self.law.scalar and len(self.law.inputs) <= 3:
            return self.grid(_GRADES)
        draws = (_SIGNALS.draw(self.law, self.random.choice) for _ in range(tries))
        return sorted(draws, key=lambda inputs: max(map(np.size, inputs.values())))


@cache
def _periodic(logics: Logics) -> Periodic:
    return Periodic(*logics)


@cache
def _formulas(logics: Logics) -> Formulas:
    first, second = _periodic(logics), _periodic(logics).other
    other = Formulas.of(second.logic, second.known_neutral())
    return replace(Formulas.of(first.logic, first.known_neutral()), other=other)


@cache
def _holds_on_grid(logics: Logics, law: Law) -> bool:
    search = Search(law, _periodic(logics), shrinking=False)
    try:
        return search.first(search.grid(_GRADES)) is None and not search.doubt
    except NotApplicable:
        return False


def _proved_for(logics: Logics, law: Law) -> bool:
    return law.scalar and prove_law(law, _formulas(logics)).proved
