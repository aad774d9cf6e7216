"""A verdict on one law, with its evidence."""

from dataclasses import dataclass
from typing import Any, Literal

from fuzzymorph.laws.verdicts.witness import Witness

EXACT = ("proved", "exhaustive", "derived")


class Contradiction(RuntimeError):
    """Two ways of deciding a law disagree. This is a fault in fuzzymorph: no verdict is given."""


@dataclass(frozen=True)
class Premise:
    """One link of a proof: a law's id or a fact in words, and how it is known."""

    claim: str
    evidence: str
    theorem: str | None = None
    premises: "tuple[Premise, ...]" = ()

    def to_json(self) -> dict[str, Any]:
        return {"claim": self.claim, "evidence": self.evidence, **_chain(self)}


@dataclass(frozen=True)
class Verdict:
    """`evidence` is a grade if the law holds, "witness" if it fails, and otherwise the reason."""

    verdict: Literal["holds", "fails", "unknown", "not_applicable"]
    evidence: str
    witness: Witness | None = None
    theorem: str | None = None
    premises: tuple[Premise, ...] = ()
    samples: int = 0
    note: str | None = None

    @property
    def established(self) -> bool:
        """Whether the law certainly holds."""
        return self.verdict == "holds" and self.evidence in EXACT

    def as_premise(self, claim: str) -> Premise:
        return Premise(claim, self.evidence, self.theorem, self.premises)

    def to_json(self) -> dict[str, Any]:
        optional = {"samples": self.samples, "note": self.note}
        return {
            "verdict": self.verdict,
            "evidence": self.evidence,
            "witness": self.witness and self.witness.to_json(),
            **_chain(self),
            **{key: value for key, value in optional.items() if value},
        }


def refuted(witness: Witness) -> Verdict:
    return Verdict("fails", "witness", witness)


def derived(theorem: str, *premises: Premise) -> Verdict:
    return Verdict("holds", "derived", theorem=theorem, premises=premises)


def _chain(link: Premise | Verdict) -> dict[str, Any]:
    if link.theorem is None:
        return {}
    return {"theorem": link.theorem, "premises": [premise.to_json() for premise in link.premises]}
