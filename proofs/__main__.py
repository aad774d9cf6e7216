"""`make proofs`: states every theorem, and has z3 or Coq check each."""

import sys
from pathlib import Path

from proofs import coq, smt
from proofs.agreement import agreement
from proofs.obligations import Obligation, laws_of, obligations
from proofs.terms import Unstatable

BUILD = coq.SOURCE.parent / "build" / "proofs"


def left_to_coq(claims: list[Obligation], written: dict[str, str]) -> list[Obligation]:
    """The claims that z3 does not prove. Each must have a proof in Coq."""
    if stale := written.keys() - {claim.name for claim in claims}:
        raise coq.Unproved(f"no theorem of the catalogue claims {', '.join(sorted(stale))}")
    left = [
        claim
        for claim in claims
        if claim.name in written
        or not (claim.rule and smt.follows(claim.laws[:-1], claim.laws[-1]))
    ]
    missing = [claim for claim in left if claim.name not in written and claim.tactic is None]
    if missing:
        wanted = (f"Theorem {c.name} : Claim.{c.name}.\n  (* {c.claim} *)" for c in missing)
        raise coq.Unproved("\n".join(["these need a proof in proofs/theorems/:", *wanted]))
    return left


def check(build: Path = BUILD) -> str:
    """Check everything, and say what was checked."""
    claims, files = obligations(), coq.sources()
    written = coq.written_proofs(files)
    modules = " ".join(Path(path).stem for path in files if path.startswith("theorems/"))
    left = left_to_coq(claims, written)
    files["Agreement.v"], cases = agreement(laws_of(claims))
    files["Statements.v"] = coq.statements(claims)
    files["Checked.v"] = coq.audit(left, written, modules)
    axioms = coq.check(files, build)
    return (
        f"{len(claims)} claims proved: {len(claims) - len(left)} by z3 and {len(left)} by Coq.\n"
        f"The model agrees with the engine in {cases} computed cases.\n"
        f"Axioms, all of Coq's standard library: {', '.join(sorted(axioms))}."
    )


if __name__ == "__main__":
    try:
        print(check())
    except (coq.Unproved, Unstatable) as error:
        sys.exit(f"proofs: {error}")
