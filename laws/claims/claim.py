"""A numbered claim of a paper, the checks that decide it, and its correction."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from fuzzymorph.laws.claims.outcome import Check, weakest
from fuzzymorph.laws.claims.results import ClaimJson, Finding


@dataclass(frozen=True)
class Claim:
    """The verdict is whatever the checks find; a claim without checks gives its `reason`.

    `checks` cover the statement between them, and set its grade. Those in `also` try the
    reference's own instances: they can overturn the verdict, but do not grade it.
    """

    where: str
    statement: str
    checks: Sequence[Check] = ()
    also: Sequence[Check] = ()
    correction: "Claim | None" = None
    remark: str | None = None
    reason: str | None = None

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
        }


def corrected(statement: str, *checks: Check) -> Claim:
    """What a refuted claim should have said."""
    return Claim("correction", statement, checks)


@dataclass(frozen=True)
class Paper:
    """`conventions` says how the paper's notation is read."""

    authors: str
    title: str
    conventions: str
    claims: Sequence[Claim] = field(repr=False)
