"""Checks a claim by a first-order deduction, by cells of the atlas, or by a counterexample."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from fuzzymorph.laws.claims.outcome import GRADES, Check, Outcome, undecided
from fuzzymorph.laws.claims.results import ClaimWitness
from fuzzymorph.laws.claims.statements import laws_in
from fuzzymorph.laws.proofs.prover import Formulas, prove_law
from fuzzymorph.laws.proofs.quantified.theory import Theory
from fuzzymorph.laws.proofs.terms import Term
from fuzzymorph.laws.search.violations import replay
from fuzzymorph.laws.study import Study


@dataclass(eq=False)
class Deduction(Check):
    """A statement with nothing to compute. `build` adds hypotheses and returns the conclusion."""

    text: str
    build: Callable[[Theory], Term]

    def run(self) -> Outcome:
        m = Theory()
        return _proof(m.proves(self.build(m)))


@dataclass(eq=False)
class FamilyLaws(Check):
    """These laws of the catalogue hold for a paper's formulas, at every value of a parameter."""

    text: str
    laws: str
    formulas: Formulas

    def run(self) -> Outcome:
        return _proof(all(prove_law(law, self.formulas).proved for law in laws_in(self.laws)))


def _proof(found: bool) -> Outcome:
    return (
        Outcome("confirmed", "proved", "z3 proves it") if found else undecided("z3 found no proof")
    )


@cache
def _study(logic: str, top: int | None) -> Study:
    return Study(logic, top, cross_check=False)


@dataclass(eq=False)
class Laws(Check):
    """These laws of the catalogue hold for each of these logics, which must satisfy `given`."""

    text: str
    laws: str
    logics: Sequence[str]
    top: int | None = None
    given: str = ""

    def run(self) -> Outcome:
        grades: Counter[str] = Counter()
        for logic in self.logics:
            for law in self.given.split():
                premise = _study(logic, self.top).verdict(law)
                if premise.verdict != "holds" or premise.evidence == "sampled":
                    return undecided(f"{logic} is not known to satisfy {law}")
            for law in self.laws.split():
                cell = _study(logic, self.top).verdict(law).to_json()
                if cell["witness"]:
                    witness = {"logics": [logic], **cell["witness"]}
                    return Outcome("refuted", "witness", f"{logic} breaks {law}", witness)
                if cell["verdict"] != "holds":
                    return undecided(f"{law} is undecided for {logic}: {cell['evidence']}")
                grades[cell["evidence"]] += 1
        counts = ", ".join(f"{grades[grade]} {grade}" for grade in GRADES if grades[grade])
        return Outcome("confirmed", max(grades, key=GRADES.index), f"cells of the atlas: {counts}")

    def replay(self, witness: ClaimWitness) -> bool:
        in_catalogue = {key: value for key, value in witness.items() if key != "logics"}
        return replay(in_catalogue, witness["logics"][0], self.top)


@dataclass(eq=False)
class Fails(Check):
    """The claim that another check's statement is false, which a counterexample proves."""

    text: str
    opposite: Check

    def run(self) -> Outcome:
        found = self.opposite.outcome
        if found.verdict == "refuted":
            return Outcome("confirmed", "proved", "by the example given", found.witness)
        if found.certain:
            witness = {"opposite": self.opposite.text}
            return Outcome("refuted", "witness", f"the opposite holds: {found.scope}", witness)
        return undecided("no example was found")

    def replay(self, witness: ClaimWitness) -> bool:
        return super().replay(witness) if "opposite" in witness else self.opposite.replay(witness)
