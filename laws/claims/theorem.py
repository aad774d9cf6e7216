"""A statement that is first tried on the reference, and then proved."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import Any, Literal

from fuzzymorph import reference
from fuzzymorph.laws.claims import search
from fuzzymorph.laws.claims.facts import FACTS, has
from fuzzymorph.laws.claims.models.algebraic import Algebraic
from fuzzymorph.laws.claims.models.language import Model, Pair, Statement, Term, variables
from fuzzymorph.laws.claims.models.symbolic import EFFORT, Symbolic
from fuzzymorph.laws.claims.models.traced import traced_pair
from fuzzymorph.laws.claims.outcome import Check, Outcome, undecided

FEWEST_TRIES = 10
VARIED = ("lukasiewicz", "godel", "product", "kleene_dienes", "uninorm_idempotent", "drastic")


@cache
def _seems_to_have(logic: str, fact: str) -> bool:
    return bool(search.truth_at(FACTS[fact], [logic], {}))


@dataclass(eq=False)
class Theorem(Check):
    """`statement` holds for logics that have the facts in `given` and satisfy `assuming`.

    It is tried on those of `logics` that qualify. `reach` says what a proof is to cover: every
    such logic, or just the ones listed. A statement whose own loops visit every case is
    `finite`, and one that is beyond the solver has the reach `samples`.

    The proof may start from the lemmas in `using`, and go by way of `steps`, each proved in turn.
    """

    text: str
    statement: Statement
    given: str = ""
    logics: Sequence[str] = VARIED
    reach: Literal["every", "listed", "finite", "samples"] = "every"
    using: Sequence["Theorem"] = ()
    assuming: Statement | None = None
    steps: Statement | None = None
    tries: int = 40

    def run(self) -> Outcome:
        instances, tried = list(self._instances()), 0
        for logics in instances:
            tries = max(FEWEST_TRIES, self.tries // len(instances))
            for inputs in search.cases(self.statement, tries, seed=str(logics)):
                truth = search.truth_at(self.statement, logics, inputs)
                if not truth:
                    return self._refutation(logics, inputs)
                tried += not truth.vacuous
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

    def replay(self, witness: Mapping[str, Any]) -> bool:
        return search.replays(self.statement, witness) and self._qualify(witness["logics"])

    def provable(self, effort: int = EFFORT) -> bool:
        """Whether z3 proves the statement, whatever the reference computes."""
        choices = self._instances() if self.reach == "listed" else [None]
        return all(self._proves(logics, effort) for logics in choices)

    def _proves(self, logics: Sequence[str] | None, effort: int) -> bool:
        m = Algebraic() if self.using else Symbolic()
        kinds = variables(self.statement).values()
        if logics is None:
            pairs = [m.variable(kind) for kind in kinds if kind == "logic"]
        else:
            pairs = [traced_pair(m, reference.logic(name)) for name in logics]
        if isinstance(m, Algebraic):
            if not all(map(self._may_use, self.using)):
                return False
            m.axioms += [m.for_all_images(lemma.statement, pairs) for lemma in self.using]
        elif logics is None and (self.given or self.assuming):
            m.axioms.append(self._hypotheses(m, pairs))
        others = [m.variable(kind) for kind in kinds if kind != "logic"]
        for step in self.steps(m, *pairs, *others) if self.steps else ():
            m.establish(step)
        return m.proves(self.statement(m, *pairs, *others), effort)

    def _may_use(self, lemma: "Theorem") -> bool:
        granted = set(lemma.given.split()) <= set(self.given.split()) and not lemma.assuming
        return granted and lemma.reach == "every" and lemma.outcome.certain

    def _hypotheses(self, m: Model, pairs: Sequence[Pair]) -> Term:
        assumed = [self.assuming(m, *pairs)] if self.assuming else []
        return m.all(*(has(m, pair, self.given) for pair in pairs), *assumed)

    def _instances(self) -> Iterator[tuple[str, ...]]:
        """The logics, or pairs of logics, that meet the hypotheses on a grid."""
        facts = self.given.split()
        fit = [name for name in self.logics if all(_seems_to_have(name, fact) for fact in facts)]
        for logics in product(fit, repeat=list(variables(self.statement).values()).count("logic")):
            if not self.assuming or search.truth_at(self.assuming, logics, {}):
                yield logics

    def _qualify(self, logics: Sequence[str]) -> bool:
        """Whether these logics provably meet the hypotheses on all of [0, 1]."""
        if not self.given and not self.assuming:
            return True
        m = Symbolic()
        return m.proves(self._hypotheses(m, [traced_pair(m, reference.logic(n)) for n in logics]))

    def _refutation(self, logics: Sequence[str], inputs: search.Inputs) -> Outcome:
        smallest = search.shrunk(self.statement, logics, inputs)
        witness = search.witness_of(self.statement, logics, smallest)
        if witness is None or not self._qualify(logics):
            names = " and ".join(logics)
            return undecided(f"it seems to fail for {names}, but the counterexample is not certain")
        return Outcome("refuted", "witness", "the reference computes a counterexample", witness)
