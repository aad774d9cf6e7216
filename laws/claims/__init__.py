"""Check the numbered claims of the five papers. The proofs need z3."""

from collections.abc import Callable, Sequence

from fuzzymorph.laws.claims.papers import PAPERS
from fuzzymorph.laws.claims.results import ClaimsJson, PaperJson
from fuzzymorph.laws.proofs.solver import load_z3
from fuzzymorph.reference.errors import unknown_name

__all__ = ["ClaimsJson", "check_claims"]


def check_claims(
    papers: Sequence[str] | None = None, progress: Callable[[int, int], object] | None = None
) -> ClaimsJson:
    """Confirm or refute the claims of the five papers. It needs the `proofs` extra.

    Parameters
    ----------
    papers : sequence of str, optional
        The papers, by first author: "deng", "burillo", "maragos", "gonzalez" or "htun".
        By default all five.
    progress : callable, optional
        Called as ``progress(done, total)`` after each claim.

    Returns
    -------
    ClaimsJson
        What ``fuzzymorph claims --json`` prints: each claim's verdict, checks and correction.
        Its `fault` tells an error from a misprint or damaged text, and is model-labelled.

    Examples
    --------
    >>> from fuzzymorph.laws.claims import check_claims
    >>> claims = check_claims(["maragos"])["papers"]["maragos"]["claims"]
    >>> [claim["where"] for claim in claims if claim["verdict"] == "refuted"]
    ['list F1 to F5', '(8)', '(11)']
    >>> {claim["fault"]["kind"] for claim in claims if claim["fault"]}
    {'error'}
    """
    load_z3()
    for name in papers or ():
        if name not in PAPERS:
            raise unknown_name("paper", name, PAPERS)
    chosen = {name: PAPERS[name] for name in papers or PAPERS}
    done, total = 0, sum(len(paper.claims) for paper in chosen.values())
    results: dict[str, PaperJson] = {}
    for name, paper in chosen.items():
        claims = []
        for claim in paper.claims:
            claims.append(claim.to_json())
            done += 1
            if progress:
                progress(done, total)
        results[name] = {
            "authors": paper.authors,
            "title": paper.title,
            "conventions": paper.conventions,
            "claims": claims,
        }
    return {"format": "fuzzymorph-claims", "version": 1, "papers": results}
