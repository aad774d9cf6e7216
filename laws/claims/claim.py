"""A numbered claim of a paper, the checks that decide it, and its correction."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from fuzzymorph.laws.claims.outcome import Check, weakest
from fuzzymorph.laws.claims.results import ClaimJson, FaultJson, Finding


def error(grounds: str) -> FaultJson:
    """The paper means the statement, and it is false."""
    return {"kind": "error", "grounds": grounds, "labelled_by": "model"}


def misprint(grounds: str) -> FaultJson:
    """A local slip, where the paper itself shows what was meant."""
    return {"kind": "misprint", "grounds": grounds, "labelled_by": "model"}


def damaged(grounds: str) -> FaultJson:
    """The passage was visibly harmed by its extraction from the PDF, so the paper may be right."""
    return {"kind": "damaged_text", "grounds": grounds, "labelled_by": "model"}


@dataclass(frozen=True)
class Claim:
    """The verdict is whatever the checks find; a claim without checks gives its `reason`.

    `checks` cover the statement between them, and set its grade. Those in `also` try the
    reference's own instances: they can overturn the verdict, but do not grade it.

    Only a statement as the paper has it may be refuted, and then `fault` says of what kind it is.
    A statement that departs from the text says how, in `fault` or in `assumes`.
    """

    where: str
    statement: str
    checks: Sequence[Check] = ()
    also: Sequence[Check] = ()
    correction: "Claim | None" = None
    remark: str | None = None
    reason: str | None = None
    fault: FaultJson | None = None
    assumes: str | None = None

    def to_json(self) -> ClaimJson:
        """Run the checks, and report."""
        verdict: Finding = "not_checkable"
        evidence, witness, reason = None, None, self.reason
        if self.checks:
            objections = [c.outcome for c in self.also if c.outcome.verdict != "confirmed"]
            outcome = weakest([*(check.outcome for check in self.checks), *objections])
            verdict, evidence = outcome.verdict, outcome.evidence
            witness = outcome.witness if verdict == "refuted" else None
            reason = outcome.scope if verdict == "not_checkable" else None
        return {
            "where": self.where,
            "statement": self.statement,
            "verdict": verdict,
            "evidence": evidence,
            "witness": witness,
            "reason": reason,
            "remark": self.remark,
            "checks": [check.to_json() for check in (*self.checks, *self.also)],
            "correction": self.correction.to_json() if self.correction else None,
            "fault": self.fault.copy() if self.fault else None,
            "assumes": self.assumes,
        }


def corrected(statement: str, *checks: Check, also: Sequence[Check] = ()) -> Claim:
    """What a refuted claim should have said."""
    return Claim("correction", statement, checks, also)


@dataclass(frozen=True)
class Paper:
    """`conventions` says how the paper's notation is read."""

    authors: str
    title: str
    conventions: str
    claims: Sequence[Claim] = field(repr=False)
