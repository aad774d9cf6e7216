"""Check the numbered claims of the five papers. The proofs need z3."""

from collections.abc import Callable, Sequence
from typing import Any

from fuzzymorph.laws.claims.papers import PAPERS
from fuzzymorph.reference.errors import unknown_name

__all__ = ["check_claims"]


def check_claims(
    papers: Sequence[str] | None = None, progress: Callable[[int, int], object] | None = None
) -> dict[str, Any]:
    """The verdict on each claim of these papers (by default all), as JSON data.

    A paper is named by its first author: deng, burillo, maragos, gonzalez or htun.
    """
    for name in papers or ():
        if name not in PAPERS:
            raise unknown_name("paper", name, PAPERS)
    chosen = {name: PAPERS[name] for name in papers or PAPERS}
    done, total = 0, sum(len(paper.claims) for paper in chosen.values())
    results: dict[str, Any] = {}
    for name, paper in chosen.items():
        claims = []
        for claim in paper.claims:
            claims.append(claim.to_json())
            done += 1
            if progress:
                progress(done, total)
        results[name] = {**vars(paper), "claims": claims}
    return {"format": "fuzzymorph-claims", "version": 1, "papers": results}
