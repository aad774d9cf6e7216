"""The outcome of a check, and what all checks have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from fuzzymorph.laws.claims.results import CheckJson, ClaimWitness, Finding

# From the strongest to the weakest. Only `sampled` leaves part of a statement untried.
GRADES = ("proved", "exhaustive", "derived", "sampled")


@dataclass(frozen=True)
class Outcome:
    """A verdict, its grade of evidence, and in `scope` just what was done."""

    verdict: Finding
    evidence: str | None
    scope: str
    witness: ClaimWitness | None = None

    @property
    def certain(self) -> bool:
        """Whether the statement is known to be true."""
        return self.verdict == "confirmed" and self.evidence != "sampled"


def undecided(reason: str) -> Outcome:
    return Outcome("not_checkable", None, reason)


def weakest(outcomes: Iterable[Outcome]) -> Outcome:
    """The outcome that settles a conjunction: a refutation, a gap, or the lowest grade."""
    ranks = [*GRADES, None, "witness"]
    return max(outcomes, key=lambda outcome: ranks.index(outcome.evidence))


class Check(ABC):
    """One way of testing the statement in `text`. It runs once, when its outcome is asked for."""

    text: str

    @abstractmethod
    def run(self) -> Outcome:
        """Do the work."""

    def replay(self, witness: ClaimWitness) -> bool:
        """Whether a witness, as read back from JSON, is what this check says it is."""
        return witness == self.run().witness

    @cached_property
    def outcome(self) -> Outcome:
        return self.run()

    def to_json(self) -> CheckJson:
        outcome = self.outcome
        return {
            "statement": self.text,
            "verdict": outcome.verdict,
            "evidence": outcome.evidence,
            "scope": outcome.scope,
            "witness": outcome.witness,
        }
