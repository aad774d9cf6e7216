"""A verdict on one law, with its evidence."""

from dataclasses import dataclass
from typing import Literal, NotRequired, TypedDict

from fuzzymorph.laws.verdicts.witness import Witness, WitnessJson

VerdictName = Literal["holds", "fails", "unknown", "not_applicable"]
EXACT = ("proved", "exhaustive", "derived")  # the kinds of evidence that leave no doubt


class PremiseJson(TypedDict):
    """A `Premise` as JSON."""

    claim: str
    evidence: str
    theorem: NotRequired[str]
    premises: NotRequired[list["PremiseJson"]]


class VerdictJson(TypedDict):
    """A `Verdict` as JSON."""

    verdict: VerdictName
    evidence: str
    witness: WitnessJson | None
    theorem: NotRequired[str]
    premises: NotRequired[list[PremiseJson]]
    samples: NotRequired[int]
    note: NotRequired[str]


class Contradiction(RuntimeError):
    """Two ways of deciding a law disagree. This is a fault in fuzzymorph: no verdict is given."""


@dataclass(frozen=True)
class Premise:
    """One step of a derivation: a law's id or a fact in words, and how it is known."""

    claim: str
    evidence: str
    theorem: str | None = None
    premises: "tuple[Premise, ...]" = ()

    def to_json(self) -> PremiseJson:
        data: PremiseJson = {"claim": self.claim, "evidence": self.evidence}
        _add_derivation(data, self)
        return data


@dataclass(frozen=True)
class Verdict:
    """Whether a law holds for one logic on one domain, and how that is known.

    Parameters
    ----------
    verdict : {"holds", "fails", "unknown", "not_applicable"}
        The answer.
    evidence : str
        If the law holds: "proved", "exhaustive", "derived", or "sampled", which is no proof.
        If it fails: "witness". Otherwise the reason, in words.
    witness : Witness, optional
        The counterexample, if the law fails.
    theorem : str, optional
        The name of the theorem that a derived verdict follows from.
    premises : tuple of Premise
        What that theorem needs, each with its own evidence.
    samples : int
        How many sampled inputs the law passed.
    note : str, optional
        A caveat, such as that z3 is not installed.

    Examples
    --------
    >>> from fuzzymorph.laws import Study
    >>> found = Study("godel", top=4).verdict("adjunction")
    >>> found.verdict, found.evidence, found.theorem, found.established
    ('holds', 'derived', 'adjoint operators', True)
    """

    verdict: VerdictName
    evidence: str
    witness: Witness | None = None
    theorem: str | None = None
    premises: tuple[Premise, ...] = ()
    samples: int = 0
    note: str | None = None

    @property
    def established(self) -> bool:
        """Whether the law certainly holds, and not just on samples."""
        return self.verdict == "holds" and self.evidence in EXACT

    def as_premise(self, claim: str) -> Premise:
        """This verdict as a step in the derivation of another law.

        Parameters
        ----------
        claim : str
            What the step says: the law's id, or a fact in words.

        Returns
        -------
        Premise
            The claim with this verdict's evidence, theorem and premises.

        Examples
        --------
        >>> from fuzzymorph.laws import Verdict
        >>> Verdict("holds", "proved").as_premise("residuation").to_json()
        {'claim': 'residuation', 'evidence': 'proved'}
        """
        return Premise(claim, self.evidence, self.theorem, self.premises)

    def to_json(self) -> VerdictJson:
        """The verdict as JSON data: one cell of an atlas.

        Returns
        -------
        VerdictJson
            `verdict`, `evidence` and `witness`, and the other fields where they are set.

        Examples
        --------
        >>> from fuzzymorph.laws import Study
        >>> Study("godel", top=4).verdict("commutativity").to_json()
        {'verdict': 'holds', 'evidence': 'exhaustive', 'witness': None}
        """
        data: VerdictJson = {
            "verdict": self.verdict,
            "evidence": self.evidence,
            "witness": self.witness.to_json() if self.witness else None,
        }
        _add_derivation(data, self)
        if self.samples:
            data["samples"] = self.samples
        if self.note:
            data["note"] = self.note
        return data


def refuted(witness: Witness) -> Verdict:
    return Verdict("fails", "witness", witness)


def derived(theorem: str, *premises: Premise) -> Verdict:
    return Verdict("holds", "derived", theorem=theorem, premises=premises)


def _add_derivation(data: PremiseJson | VerdictJson, step: Premise | Verdict) -> None:
    if step.theorem is not None:
        data["theorem"] = step.theorem
        data["premises"] = [premise.to_json() for premise in step.premises]
