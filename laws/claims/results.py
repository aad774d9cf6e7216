"""The types of the JSON that `check_claims` returns."""

from collections.abc import Mapping
from typing import Any, Literal, TypedDict

Finding = Literal["confirmed", "refuted", "not_checkable"]
FaultKind = Literal["error", "misprint", "damaged_text"]
# `logics`, `inputs`, `left`, `relation` and `right`, with `law` and `claim` if it comes from the
# atlas. A claim that something fails is refuted by `opposite` alone: the statement that holds.
ClaimWitness = Mapping[str, Any]


class CheckJson(TypedDict):
    """One check of a claim. `scope` says what was done."""

    statement: str
    verdict: Finding
    evidence: str | None
    scope: str
    witness: ClaimWitness | None


class FaultJson(TypedDict):
    """What kind of fault a passage has, and on what grounds. No check decides this."""

    kind: FaultKind
    grounds: str
    labelled_by: Literal["model"]


class ClaimJson(TypedDict):
    """One claim of a paper. `reason` says why it cannot be checked.

    `verdict` is about `statement`, so a misprint can be refuted: `fault` tells it from an error.
    A misprint's evident reading is its `correction`, or without one the statement itself.
    `assumes` is what the statement takes for granted where the paper leaves room for doubt.
    """

    where: str
    statement: str
    verdict: Finding
    evidence: str | None
    witness: ClaimWitness | None
    reason: str | None
    remark: str | None
    checks: list[CheckJson]
    correction: "ClaimJson | None"
    fault: FaultJson | None
    assumes: str | None


class PaperJson(TypedDict):
    """One paper. `conventions` says how its notation is read."""

    authors: str
    title: str
    conventions: str
    claims: list[ClaimJson]


class ClaimsJson(TypedDict):
    """What `fuzzymorph claims --json` prints."""

    format: Literal["fuzzymorph-claims"]
    version: int
    papers: dict[str, PaperJson]
