"""The types of the JSON that `check_claims` returns."""

from collections.abc import Mapping
from typing import Any, Literal, TypedDict

Finding = Literal["confirmed", "refuted", "not_checkable"]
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


class ClaimJson(TypedDict):
    """One claim of a paper. `reason` says why it cannot be checked."""

    where: str
    statement: str
    verdict: Finding
    evidence: str | None
    witness: ClaimWitness | None
    reason: str | None
    remark: str | None
    checks: list[CheckJson]
    correction: "ClaimJson | None"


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
